//! One part of a batch that is split among machines.

use std::fmt;
use std::str::FromStr;

use crate::Fault;

/// The `number`th of every `count` files, from 1.
#[derive(Clone, Copy)]
pub(super) struct Shard {
    number: usize,
    count: usize,
}

impl Shard {
    pub(super) fn has(self, position: usize) -> bool {
        position % self.count == self.number - 1
    }

    /// The shard of this task of a Slurm job array. Outside of one, it is the whole batch.
    pub(super) fn from_slurm() -> Result<Self, Fault> {
        let refusal = |cause: String| Fault::Usage(format!("{cause}; give --shard K/N"));
        let variable = |name: &str| {
            let name = format!("SLURM_ARRAY_TASK_{name}");
            let value = std::env::var(&name).ok().map(|text| text.parse::<usize>());
            value.transpose().map_err(|_| refusal(format!("{name} is not a number")))
        };
        let Some(id) = variable("ID")? else { return Ok(Self { number: 1, count: 1 }) };
        let (Some(first), Some(last)) = (variable("MIN")?, variable("MAX")?) else {
            return Err(refusal("SLURM_ARRAY_TASK_ID is set, but SLURM_ARRAY_TASK_MIN or _MAX is not".into()));
        };
        let step = variable("STEP")?.unwrap_or(1).max(1);
        let place =
            |id: usize| id.checked_sub(first).filter(|offset| offset % step == 0)?.checked_div(step)?.checked_add(1);
        let tasks = variable("COUNT")?;
        match (place(id), place(last)) {
            (Some(number), Some(count)) if number <= count && tasks.is_none_or(|tasks| tasks == count) => {
                Ok(Self { number, count })
            }
            _ => Err(refusal("the tasks of the Slurm job array are not evenly spaced".into())),
        }
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.split_once('/').map(|(number, count)| (number.parse(), count.parse())) {
            Some((Ok(number), Ok(count))) if (1..=count).contains(&number) => Ok(Self { number, count }),
            _ => Err("expected K/N with K from 1 to N, such as 2/8"),
        }
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}/{}", self.number, self.count)
    }
}
