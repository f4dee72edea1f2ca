//! `blast`: a connection tableau over the clauses of the problem, with iterative deepening.

mod matrix;
mod tableau;
mod unify;

use planish_hol::Problem;

use self::matrix::Matrix;
use self::tableau::Tableau;
use crate::work::{Halt, Run};
use crate::{FirstOrder, Proof};

/// The work of each of the two searches in the first pass. Each further pass has twice as much.
const FIRST_ALLOWANCE: u64 = 500;

pub(crate) fn prove(problem: &Problem, run: &Run) -> Result<Proof, Halt> {
    // Bridges between arities would need equality, at which a tableau is weak.
    let (mut encoding, meter) = (run.encode(problem, &[("arity", "sufficient")])?, &run.meter);
    let matrix = Matrix::new(&mut encoding)?;
    // The first search restricts backtracking, as leanCoP does, which is quick but incomplete. Each has its own depth.
    let (mut searches, mut allowance) = (vec![(true, 1), (false, 1)], FIRST_ALLOWANCE);
    loop {
        for (commits, mut depth) in std::mem::take(&mut searches) {
            meter.allow(allowance);
            loop {
                let mut tableau = Tableau::new(&matrix, &mut encoding.bank, depth, commits, meter);
                match tableau.close() {
                    Ok(Some(refutation)) => return run.check(problem, FirstOrder { encoding, refutation }),
                    Ok(None) if tableau.too_shallow => depth += 1,
                    Ok(None) if commits => break,
                    Ok(None) => return Err(Halt::gave_up("no tableau closes")),
                    Err(Halt::Work) if !meter.is_used_up() => break searches.push((commits, depth)),
                    Err(halt) => return Err(halt),
                }
            }
        }
        allowance = allowance.saturating_mul(2);
    }
}
