//! The words that cannot be names in a theory unless they are quoted.

/// The commands that declare or claim something.
pub(super) const COMMANDS: [&str; 13] = [
    "unbundle",
    "typedecl",
    "type_synonym",
    "class",
    "instance",
    "consts",
    "axiomatization",
    "definition",
    "lemma",
    "theorem",
    "corollary",
    "proposition",
    "end",
];

/// Whether `word` is a command whose argument is only prose.
pub(super) fn is_markup(word: &str) -> bool {
    matches!(word, "text" | "txt" | "text_raw" | "chapter" | "section" | "subsection" | "subsubsection")
        || matches!(word, "paragraph" | "subparagraph")
}

/// Whether `word` is one of the common commands that the subset lacks. The rarer ones pass as names.
#[rustfmt::skip]
fn is_unsupported(word: &str) -> bool {
    matches!(word,
        "abbreviation" | "also" | "apply" | "bundle" | "case" | "codatatype" | "coinductive" | "consider" | "context"
        | "datatype" | "declare" | "defer" | "define" | "done" | "export_code" | "finally" | "find_theorems" | "fun"
        | "function" | "hide_const" | "inductive" | "inductive_set" | "instantiation" | "interpret" | "interpretation"
        | "lemmas" | "let" | "lift_definition" | "locale" | "ML" | "ML_file" | "moreover" | "named_theorems" | "next"
        | "nitpick" | "no_notation" | "notation" | "note" | "notepad" | "obtain" | "obtains" | "prefer" | "primrec"
        | "quickcheck" | "record" | "schematic_goal" | "setup" | "sledgehammer_params" | "subclass" | "subgoal"
        | "sublocale" | "syntax" | "term" | "termination" | "thm" | "translations" | "try" | "try0" | "typ" | "typedef"
        | "ultimately" | "unfolding" | "value")
}

/// Whether `word` is reserved.
pub(crate) fn is_keyword(word: &str) -> bool {
    is_read(word) || is_unsupported(word)
}

/// Whether `word` is a keyword of the subset.
#[rustfmt::skip]
pub(super) fn is_read(word: &str) -> bool {
    COMMANDS.contains(&word) || is_markup(word) || matches!(word,
        "and" | "assume" | "assumes" | "begin" | "by" | "fix" | "fixes" | "for" | "from" | "have" | "hence" | "if"
        | "imports" | "in" | "infix" | "infixl" | "infixr" | "is" | "oops" | "proof" | "qed" | "show" | "shows"
        | "sledgehammer" | "sorry" | "then" | "theory" | "thus" | "using" | "where" | "with")
}
