//! The proofs that MaSh has learned, and the file that keeps them.

use std::io;
use std::path::Path;

use itertools::Itertools;
use planish_core::features;
use planish_hol::{Fact, Problem, Role};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

const FORMAT: &str = "planish-mash";
const VERSION: u64 = 1;

/// One proof: the features of its goal, and the facts that it used.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Example {
    goal: String,
    pub(super) features: Vec<String>,
    pub(super) used: Vec<String>,
}

impl Example {
    /// That the goal of `problem`, which is called `goal`, follows from `used`.
    pub fn new(goal: &str, problem: &Problem, used: &[Fact]) -> Self {
        let lemmas = used.iter().filter(|fact| matches!(fact.role(), Role::Lemma | Role::Definition));
        let used = lemmas.map(|fact| fact.name().to_string()).sorted_unstable().dedup().collect();
        Self { goal: goal.into(), features: features(&super::goals(problem)), used }
    }
}

/// The proofs that have been learned.
#[derive(Clone, Debug, Default)]
pub struct Memory(Vec<Example>);

#[derive(Serialize, Deserialize)]
struct Stored<P> {
    format: String,
    version: u64,
    proofs: P,
}

/// What every version of the file has.
#[derive(Deserialize)]
struct Header {
    format: String,
    version: u64,
}

impl Memory {
    /// Adds `example`, in place of an earlier proof of the same goal.
    pub fn learn(&mut self, example: Example) {
        self.0.retain(|known| (&known.goal, &known.features) != (&example.goal, &example.features));
        self.0.push(example);
    }

    pub(super) fn examples(&self) -> &[Example] {
        &self.0
    }

    pub(super) fn knows_any(&self, facts: &[&Fact]) -> bool {
        let used: FxHashSet<&str> = self.0.iter().flat_map(|example| &example.used).map(String::as_str).collect();
        facts.iter().filter_map(|fact| fact.name().text()).any(|name| used.contains(name))
    }

    /// Reads the file at `path`, which need not exist. A damaged one is renamed, and `warn` is told.
    pub fn load(path: &Path, warn: &mut dyn FnMut(String)) -> Result<Self, String> {
        let failed = |error: io::Error| format!("cannot read {}: {error}", path.display());
        let bytes = match std::fs::read(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Self::default()),
            other => other.map_err(failed)?,
        };
        let damage = match serde_json::from_slice::<Header>(&bytes) {
            Ok(Header { format, .. }) if format != FORMAT => format!("its format is `{format}`"),
            Ok(Header { version, .. }) if version != VERSION => {
                return Err(format!("{} has version {version}, and only {VERSION} is known", path.display()));
            }
            _ => match serde_json::from_slice::<Stored<Vec<Example>>>(&bytes) {
                Ok(stored) => return Ok(Self(stored.proofs)),
                Err(error) => error.to_string(),
            },
        };
        let mut names = (1..).map(|number| [path.as_os_str(), format!(".damaged-{number}").as_ref()].join("".as_ref()));
        let aside = names.find(|name| Path::new(name).symlink_metadata().is_err()).unwrap_or_default();
        std::fs::rename(path, &aside)
            .map_err(|error| format!("cannot set the damaged {} aside: {error}", path.display()))?;
        warn(format!("{} is damaged ({damage}), and was set aside as {}", path.display(), aside.display()));
        Ok(Self::default())
    }

    /// Adds `example` to the file at `path`, and keeps what other processes have added.
    pub fn store(path: &Path, example: Example, warn: &mut dyn FnMut(String)) -> Result<(), String> {
        let failed = |error: io::Error| format!("cannot write {}: {error}", path.display());
        #[cfg(unix)]
        let _lock = lock_folder(path).map_err(failed)?;
        let mut memory = Self::load(path, warn)?;
        memory.learn(example);
        let stored = Stored { format: FORMAT.into(), version: VERSION, proofs: &memory.0 };
        crate::replace_file(path, &serde_json::to_vec(&stored).map_err(|error| failed(error.into()))?, || Ok(()))
            .map_err(failed)
    }
}

/// The file itself is replaced, so the lock is on its folder. Where locks do not work, the last writer wins.
#[cfg(unix)]
fn lock_folder(path: &Path) -> io::Result<std::fs::File> {
    let path = std::path::absolute(path)?;
    let folder = std::fs::File::open(path.parent().unwrap_or(&path))?;
    _ = rustix::fs::flock(&folder, rustix::fs::FlockOperation::LockExclusive);
    Ok(folder)
}
