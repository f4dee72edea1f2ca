//! The names and tokens of Isabelle's `Main`, which `dev/isabelle/Export_Main.thy` exports. Each is read at its first use.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use crate::symbols::Decoded;

/// The meaning of a line is `syntactic` or `axiomatic`.
pub(crate) static CLASSES: LazyLock<Table<()>> = LazyLock::new(|| Table::new(include_str!("../data/classes.txt")));

/// Sorted lines of a base name, its qualifiers and its meaning, with tabs between them.
pub(crate) struct Table<T>(Vec<Entry<T>>);

pub(crate) struct Entry<T> {
    line: &'static str,
    value: OnceLock<Option<T>>,
}

impl<T> Table<T> {
    pub(crate) fn new(text: &'static str) -> Self {
        Self(text.lines().map(|line| Entry { line, value: OnceLock::new() }).collect())
    }

    /// The entries whose base name is that of `name`.
    pub(crate) fn namesakes<'t, 'n>(&'t self, name: &'n str) -> impl Iterator<Item = &'t Entry<T>> + use<'t, 'n, T> {
        let base = unqualified(name);
        self.0[self.0.partition_point(|entry| entry.line < base)..]
            .iter()
            .take_while(move |entry| entry.field(0) == base)
    }

    pub(crate) fn find(&self, spelling: &str) -> Option<&Entry<T>> {
        self.namesakes(spelling).find(|entry| entry.spellings().any(|known| known == spelling))
    }
}

impl<T> Entry<T> {
    fn field(&self, index: usize) -> &'static str {
        self.line.split('\t').nth(index).unwrap_or_default()
    }

    pub(crate) fn meaning(&self) -> &'static str {
        self.field(2)
    }

    /// From the fewest qualifiers to the most, which is the entry's own name.
    pub(crate) fn spellings(&self) -> impl Iterator<Item = String> {
        self.field(1).split(',').map(|qualifier| [qualifier, self.field(0)].concat())
    }

    /// What `known` gives for some spelling, or else what `declare` makes of the own name. It is computed once.
    pub(crate) fn value(&self, known: impl Fn(&str) -> Option<T>, declare: impl Fn(&str) -> Option<T>) -> Option<&T> {
        let compute = || self.spellings().find_map(|it| known(&it)).or_else(|| declare(&self.spellings().last()?));
        self.value.get_or_init(compute).as_ref()
    }
}

/// The longest token of `Main`'s terms that starts `input`. Those that open a bracket, such as `[]`, are read in parts.
pub(crate) fn token(input: &str) -> Option<&'static str> {
    static BY_FIRST: LazyLock<FxHashMap<Option<char>, Vec<String>>> = LazyLock::new(|| {
        let (text, mut table) = (include_str!("../data/tokens.txt"), FxHashMap::<_, Vec<_>>::default());
        for token in Decoded::new(text, 0..text.len()).text.lines().filter(|it| !it.starts_with(['(', '[', '{'])) {
            table.entry(token.chars().next()).or_default().push(token.to_owned());
        }
        table
    });
    let candidates = BY_FIRST.get(&input.chars().next())?.iter().map(String::as_str);
    candidates.filter(|token| input.starts_with(token)).max_by_key(|token| token.len())
}

/// The keywords of a theory that imports `Main`, each with its kind if it is a command.
static KEYWORDS: LazyLock<FxHashMap<&str, Option<&str>>> = LazyLock::new(|| {
    let entry = |line: &'static str| line.split_once(' ').map_or((line, None), |(word, kind)| (word, Some(kind)));
    include_str!("../data/keywords.txt").lines().map(entry).collect()
});

pub(crate) fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains_key(word)
}

/// The kind that Isabelle gives the command `word`, such as `diag` or `thy_goal`.
pub(crate) fn command_kind(word: &str) -> Option<&'static str> {
    *KEYWORDS.get(word)?
}

/// Whether `word` is a proof method of `Main`.
pub(crate) fn is_method(word: &str) -> bool {
    include_str!("../data/methods.txt").lines().any(|method| method == word)
}

/// Whether a fact of `Main` has the base name of `name`.
pub(crate) fn is_fact(name: &str) -> bool {
    static ALL: LazyLock<Vec<&str>> = LazyLock::new(|| include_str!("../data/facts.txt").lines().collect());
    ALL.binary_search(&unqualified(name)).is_ok()
}

pub(crate) fn unqualified(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}
