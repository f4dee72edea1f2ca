//! Tries proof methods on a few facts, and keeps the fastest call that works.

use std::time::{Duration, Instant};

use planish_budget::{Budget, Stop};
use planish_hol::{Fact, Origin, Problem, Term};
use planish_methods::{Failure, Settings};

use crate::minimize::minimize;
use crate::script::Call;
use crate::{Argument, Job, Tactic, share};

/// The methods get these fractions of the preplay limit in turn, so that one that cannot succeed holds up no other.
const ROUNDS: [u32; 2] = [100, 10];

/// A call that has proved its goal, and how long that took.
pub(crate) struct Played {
    pub call: Call,
    pub time: Duration,
}

/// Preplay for one goal, which may be a step of the job's.
#[derive(Clone, Copy)]
pub(crate) struct Preplay<'a> {
    pub job: Job<'a>,
    pub goal: Option<&'a Term>,
}

fn metis(options: &[&str], ext: bool) -> Tactic {
    Tactic::new("metis", options, ext)
}

impl Preplay<'_> {
    /// The fastest success of the first batch of methods that has one.
    pub(crate) fn try0(self, arguments: &[Argument], budget: &Budget) -> Option<Played> {
        let config = self.job.config;
        if let Some(tactic) = &config.tactic {
            return self.only(tactic, arguments, budget);
        }
        let simple = ["simp", "auto", "blast"].into_iter().filter(|_| config.try0);
        let force = config.try0.then(|| Tactic::new("force", &[], false));
        let variants = ["full_types", "lifting", "mono_tags", "no_types"];
        let variants = variants.into_iter().filter(|&option| option != "no_types" || !config.strict);
        let mut batches: [Vec<Tactic>; 3] = [
            simple.map(|name| Tactic::new(name, &[], false)).chain([metis(&[], false)]).collect(),
            force.iter().cloned().chain(variants.map(|option| metis(&[option], false))).collect(),
            vec![metis(&["lifting"], true), metis(&["mono_tags", "lifting"], true)],
        ];
        for fraction in ROUNDS {
            for batch in &mut batches {
                if let Some(best) = self.batch(batch, arguments, config.preplay_timeout / fraction, budget) {
                    return Some(best);
                }
            }
        }
        // A slow variant is rarely the only one that works, so only plain `metis` and `force` get the whole limit.
        let last =
            [metis(&[], false)].into_iter().chain(force).filter(|it| batches.iter().any(|open| open.contains(it)));
        let parts = (1..=last.clone().count() as u32).rev();
        last.zip(parts).find_map(|(tactic, parts)| self.only(&tactic, arguments, &share(budget, parts)))
    }

    /// The minimized call of `tactic`, if it works within the preplay limit.
    pub(crate) fn only(self, tactic: &Tactic, arguments: &[Argument], budget: &Budget) -> Option<Played> {
        self.batch(&mut vec![tactic.clone()], arguments, self.job.config.preplay_timeout, budget)
    }

    /// The fastest of the minimized successes. Removes the tactics that more time would not help.
    fn batch(self, tactics: &mut Vec<Tactic>, given: &[Argument], limit: Duration, budget: &Budget) -> Option<Played> {
        let mut successes: Vec<Played> = Vec::new();
        tactics.retain(|tactic| {
            let Some(call) = self.call(tactic, given) else { return false };
            let (start, limit) = (Instant::now(), successes.iter().map(|it| it.time * 2).fold(limit, Duration::min));
            let result = self.run(tactic, &call.arguments, &budget.with_timeout(limit));
            successes.extend(result.is_ok().then(|| Played { call, time: start.elapsed() }));
            matches!(result, Err(Failure::Stopped(Stop::Timeout)))
        });
        let budget = share(budget, 2);
        successes.into_iter().map(|played| self.minimized(played, &budget)).min_by_key(|played| played.time)
    }

    fn call(self, tactic: &Tactic, given: &[Argument]) -> Option<Call> {
        let mut arguments = given.to_vec();
        if tactic.ext && !given.iter().any(|argument| matches!(argument.fact.origin(), Origin::Ext)) {
            arguments.insert(0, self.job.notation.argument(&Fact::ext().ok()?, &[])?);
        }
        Some(Call { tactic: tactic.clone(), arguments })
    }

    fn minimized(self, Played { call, mut time }: Played, budget: &Budget) -> Played {
        if !self.job.config.minimize {
            return Played { call, time };
        }
        let Call { tactic, arguments } = call;
        // Every argument is kept until a run without it has worked, since a search can depend on facts it does not use.
        let arguments = minimize(arguments, time, budget, |arguments, budget| {
            let start = Instant::now();
            self.run(&tactic, arguments, &budget.with_timeout(self.job.config.preplay_timeout)).ok()?;
            time = start.elapsed();
            Some((0..arguments.len()).collect())
        });
        Played { call: Call { tactic, arguments }, time }
    }

    fn run(self, tactic: &Tactic, arguments: &[Argument], budget: &Budget) -> Result<(), Failure> {
        budget.check().map_err(Failure::Stopped)?;
        let facts = arguments.iter().map(|argument| &argument.fact).chain(self.job.notation.granted()).cloned();
        let problem = Problem { facts: facts.collect(), goal: self.goal.cloned() };
        let settings = Settings { instantiate: false, ..Settings::default() };
        planish_methods::prove(&problem, &tactic.method().map_err(Failure::GaveUp)?, &settings, budget).result.map(drop)
    }
}
