//! The external provers as data, and where they are installed.

use std::path::{Path, PathBuf};

use super::dialect::Dialect;

/// The name of our own prover.
pub(crate) const OURS: &str = "planish";

/// How to run a prover. Each reads its problem on standard input.
#[derive(Debug)]
pub(crate) struct Description {
    pub name: &'static str,
    /// The names under which it is installed, the best first.
    programs: &'static [&'static str],
    /// Its arguments, in which `{s}` and `{ms}` stand for its time limit.
    pub arguments: &'static str,
    pub dialect: Dialect,
    /// The encodings that it gets in turn, as options of the encoder. Each has half of the time that is left.
    pub slices: &'static [&'static str],
}

const SATURATION: &[&str] = &["facts=160 patterns=1", "facts=48 unfold=all ext=pairs patterns=2", "facts=512"];
const INSTANTIATION: &[&str] = &["facts=256", "facts=48 unfold=logical ext=pairs patterns=1"];

static PROVERS: [Description; 8] = [
    Description {
        name: "e",
        programs: &["eprover-ho", "eprover"],
        arguments: "--auto --silent --proof-object --tstp-format --cpu-limit={s}",
        dialect: Dialect::Tff,
        slices: SATURATION,
    },
    Description {
        name: "cvc5",
        programs: &["cvc5"],
        arguments: "--lang=smt2 --full-saturate-quant --tlimit={ms}",
        dialect: Dialect::Smt,
        slices: INSTANTIATION,
    },
    Description {
        name: "z3",
        programs: &["z3"],
        arguments: "-smt2 -in -T:{s}",
        dialect: Dialect::Smt,
        slices: INSTANTIATION,
    },
    Description {
        name: "verit",
        programs: &["veriT", "verit"],
        arguments: "--input=smtlib2 --disable-banner --disable-print-success --index-sorts --index-fresh-sorts \
                    --triggers-new --triggers-sel-rm-specific --max-time={ms}",
        dialect: Dialect::Smt,
        slices: INSTANTIATION,
    },
    Description {
        name: "spass",
        programs: &["SPASS"],
        arguments: "-TPTP -Stdin -DocProof -PGiven=0 -PProblem=0 -TimeLimit={s}",
        dialect: Dialect::Cnf,
        slices: &["facts=64 types=mono_tags", "facts=200 types=poly_guards_query"],
    },
    Description {
        name: "vampire",
        programs: &["vampire"],
        // Up to 5.0.1 a proof names its inputs only with `--output_axiom_names`, an option that 5.1 no longer has.
        arguments: "--ignore_missing on --input_syntax tptp --proof tptp --output_axiom_names on --time_limit {s}",
        dialect: Dialect::Tff,
        slices: SATURATION,
    },
    Description {
        name: "zipperposition",
        programs: &["zipperposition"],
        arguments: "--input tptp --output tptp --timeout {s}",
        dialect: Dialect::Tff,
        slices: &["facts=128 patterns=1", "facts=32 unfold=all ext=pairs"],
    },
    Description {
        name: "leo3",
        programs: &["leo3"],
        arguments: "- -p -t {s}",
        dialect: Dialect::Tff,
        slices: &["facts=64 patterns=1"],
    },
];

/// A prover that is installed.
#[derive(Clone, Debug)]
pub(crate) struct Prover {
    pub description: &'static Description,
    pub program: PathBuf,
}

/// A prover that is to run.
#[derive(Clone, Debug)]
pub(crate) enum Choice {
    Ours,
    External(Prover),
}

impl Choice {
    pub(crate) fn external(&self) -> Option<&Prover> {
        match self {
            Self::Ours => None,
            Self::External(prover) => Some(prover),
        }
    }

    pub(crate) fn name(&self) -> &'static str {
        self.external().map_or(OURS, |prover| prover.description.name)
    }
}

fn is_program(path: &Path) -> bool {
    let Ok(metadata) = path.metadata() else { return false };
    #[cfg(unix)]
    if std::os::unix::fs::PermissionsExt::mode(&metadata.permissions()) & 0o111 == 0 {
        return false;
    }
    metadata.is_file()
}

impl Description {
    fn on_path(&'static self) -> Option<Prover> {
        let folders: Vec<PathBuf> = std::env::split_paths(&std::env::var_os("PATH")?).collect();
        let files = self.programs.iter().map(|name| format!("{name}{}", std::env::consts::EXE_SUFFIX));
        // A relative entry would run whatever the current folder holds.
        let absolute = || folders.iter().filter(|folder| folder.is_absolute());
        let program =
            files.flat_map(|file| absolute().map(move |folder| folder.join(&file))).find(|it| is_program(it))?;
        Some(Prover { description: self, program })
    }
}

/// The name of each external prover, and its program if that is on `PATH`.
pub fn installed() -> Vec<(&'static str, Option<PathBuf>)> {
    PROVERS.iter().map(|known| (known.name, known.on_path().map(|prover| prover.program))).collect()
}

/// Our prover, and all that are on `PATH`.
pub(crate) fn all_installed() -> Vec<Choice> {
    [Choice::Ours].into_iter().chain(PROVERS.iter().filter_map(Description::on_path).map(Choice::External)).collect()
}

/// The provers of a list such as `planish,cvc5,e=/opt/e/eprover`. Without paths, spaces may separate them too.
pub(crate) fn choose(list: &str) -> Result<Vec<Choice>, String> {
    let entries =
        list.split(|c| c == ',' || c == ' ' && !list.contains('=')).map(str::trim).filter(|it| !it.is_empty());
    let choices = entries.map(choice).collect::<Result<Vec<_>, _>>()?;
    if let Some((_, twice)) = (0..).zip(&choices).find(|(at, it)| choices[..*at].iter().any(|c| c.name() == it.name()))
    {
        return Err(format!("`{}` is named twice", twice.name()));
    }
    if choices.is_empty() { Err("expected at least one prover".into()) } else { Ok(choices) }
}

fn choice(entry: &str) -> Result<Choice, String> {
    if entry == OURS {
        return Ok(Choice::Ours);
    }
    let (name, path) = entry.split_once('=').map_or((entry, None), |(name, path)| (name, Some(Path::new(path))));
    let Some(description) = PROVERS.iter().find(|known| known.name == name) else {
        let names: Vec<&str> = PROVERS.iter().map(|known| known.name).collect();
        let hint = planish_text::did_you_mean(entry, names.iter().chain([&OURS]));
        return Err(format!("expected one of {OURS}, {}, found `{entry}`{hint}", names.join(", ")));
    };
    let prover = match path {
        Some(path) => match std::path::absolute(path) {
            Ok(program) if is_program(&program) => Ok(Prover { description, program }),
            _ => Err(format!("`{}` is not an executable file", path.display())),
        },
        None => description.on_path().ok_or_else(|| {
            format!("{} is not on PATH; name the program as `{name}=FILE`", description.programs.join(" or "))
        }),
    };
    prover.map(Choice::External)
}
