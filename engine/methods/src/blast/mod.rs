//! `blast`: a connection tableau over the clauses of the problem, with iterative deepening.

mod matrix;
mod tableau;
mod unify;

use planish_budget::Meter;
use planish_encode::{Encoder, Options};
use planish_hol::Problem;

use self::matrix::Matrix;
use self::tableau::{End, Tableau};
use crate::outcome::timed;
use crate::work::Halt;
use crate::{Failure, FirstOrder, Proof, Settings, Times};

/// The work of each of the two searches in the first pass. Each further pass has twice as much.
const FIRST_ALLOWANCE: u64 = 500;

pub(crate) fn prove(
    problem: &Problem,
    settings: &Settings,
    meter: &Meter,
    times: &mut Times,
) -> Result<Proof, Failure> {
    let (mut options, budget) = (Options::default(), meter.budget());
    // Bridges between arities would need equality, at which a tableau is weak.
    options.set("arity", "sufficient").map_err(Failure::GaveUp)?;
    let mut encoding = timed(&mut times.encode, || Encoder::new(problem).encode(&options, budget))?;
    meter.spend(1000 * encoding.clauses.len())?;
    let matrix = Matrix::new(&mut encoding)?;
    // The first search restricts backtracking, as leanCoP does, which is quick but incomplete. Each has its own depth.
    let (mut searches, mut allowance) = (vec![(true, 1), (false, 1)], FIRST_ALLOWANCE);
    loop {
        for (commits, mut depth) in std::mem::take(&mut searches) {
            meter.allow(allowance);
            loop {
                let mut tableau = Tableau::new(&matrix, &encoding.bank, depth, commits, meter);
                match tableau.close() {
                    Ok(End::Closed) => {
                        let refutation = tableau.finish().refutation(&matrix, &mut encoding.bank)?;
                        let found = FirstOrder { encoding, refutation };
                        return Proof::from_refutation(problem, found, settings, budget, times);
                    }
                    Ok(End::TooShallow) => depth += 1,
                    Ok(End::Open) if commits => break,
                    Ok(End::Open) => return Err(Failure::GaveUp("no tableau closes".into())),
                    Err(Halt::Work) if !meter.is_used_up() => break searches.push((commits, depth)),
                    Err(halt) => return Err(halt.into()),
                }
            }
        }
        allowance = allowance.saturating_mul(2);
    }
}
