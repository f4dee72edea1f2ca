//! The examples at the end of each `--help`.

/// For each command, what an example does and its command line. The first entry is for `planish` itself.
const EXAMPLES: &[(&str, &[(&str, &str)])] = &[
    (
        "planish",
        &[
            ("Prove a problem, and show the instances of the facts that it needs", "planish prove problem.p"),
            ("Find proofs for the lemmas of a theory", "planish hammer Lists.thy"),
            ("Show why they follow", "planish explain Lists.thy"),
            ("See the options of a command, with examples", "planish help prove"),
        ],
    ),
    (
        "prove",
        &[
            ("Check the proofs of a theory, and suggest calls with instantiated facts", "planish prove Lists.thy"),
            (
                "Prove a TPTP problem within two seconds, for a script to read",
                "planish prove problem.p --timeout 2 --json",
            ),
            ("Keep the instances and the proof", "planish prove problem.p --instances small.p --certificate proof.art"),
        ],
    ),
    (
        "encode",
        &[
            ("Write the clauses for another prover", "planish encode problem.p > clauses.p"),
            (
                "Choose the lemma and the encoding",
                "planish encode Lists.thy --goal rev_rev --type-enc mono_tags --format fof",
            ),
        ],
    ),
    (
        "hammer",
        &[
            ("Suggest a proof for each lemma", "planish hammer Lists.thy"),
            ("Put the suggestions in place of `sorry` and `sledgehammer`", "planish hammer Lists.thy --write"),
            (
                "Choose the provers, and always instantiate",
                "planish hammer problem.p --provers planish,e --instantiate true",
            ),
        ],
    ),
    (
        "explain",
        &[
            ("Print the instances and the steps", "planish explain problem.p"),
            ("Write a web page for one lemma", "planish explain Lists.thy --goal rev_rev --html proof.html"),
            ("Draw the graph", "planish explain problem.p --dot - | dot -Tsvg > proof.svg"),
        ],
    ),
    (
        "decode",
        &[
            ("Encode a problem, and have E prove it", "planish encode problem.p | eprover --auto -s -p > proof.out"),
            ("Then check that proof, and print its instances", "planish decode problem.p proof.out"),
        ],
    ),
    (
        "check",
        &[
            ("Write a certificate", "planish prove problem.p --certificate proof.art"),
            ("Then check it", "planish check problem.p proof.art"),
        ],
    ),
    (
        "batch",
        &[
            ("Prove all problems in a folder, a second each", "planish batch problems --timeout 1 --output run.jsonl"),
            ("Continue after an interruption", "planish batch problems --timeout 1 --output run.jsonl --resume"),
            (
                "Hammer the second of eight shards",
                "planish batch theories --action hammer --shard 2/8 --output run/2.jsonl",
            ),
        ],
    ),
    (
        "report",
        &[
            ("Sum up the shards in a folder", "planish report run"),
            ("Compare two runs", "planish report before.jsonl after.jsonl --list --plot runs.svg"),
        ],
    ),
    ("serve", &[("Answer the requests in a file, two at a time", "planish serve --workers 2 < requests.jsonl")]),
    (
        "completions",
        &[
            ("For Bash", "planish completions bash > ~/.local/share/bash-completion/completions/planish"),
            ("For Zsh, with ~/.zfunc in its fpath", "planish completions zsh > ~/.zfunc/_planish"),
            ("For fish", "planish completions fish > ~/.config/fish/completions/planish.fish"),
        ],
    ),
];

/// The text for the command of that name.
pub(crate) fn of(command: &str) -> String {
    let examples = EXAMPLES.iter().filter(|(name, _)| *name == command).flat_map(|(_, examples)| *examples);
    examples.fold("Examples:".into(), |text, (purpose, line)| format!("{text}\n  # {purpose}\n  {line}"))
}

#[cfg(test)]
mod tests {
    use clap::error::ErrorKind;
    use clap::{CommandFactory, Parser};

    use crate::arguments::Cli;

    #[test]
    fn every_command_has_examples_that_it_accepts() {
        let cli = Cli::command();
        for command in cli.get_subcommands().chain([&cli]) {
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            let lines: Vec<&str> = help.lines().map(str::trim).filter(|line| line.starts_with("planish ")).collect();
            assert!(
                lines.iter().any(|line| line.contains(command.get_name())),
                "{} has no example",
                command.get_name()
            );
            for line in lines {
                let parsed = Cli::try_parse_from(line.split(' ').take_while(|word| !["|", "<", ">"].contains(word)));
                assert!(parsed.err().is_none_or(|error| error.kind() == ErrorKind::DisplayHelp), "{line}");
            }
        }
    }
}
