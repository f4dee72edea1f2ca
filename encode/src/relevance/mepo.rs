//! The MePo relevance filter: facts are ranked by the constants that they share with the goal and with better facts.

use planish_budget::{Budget, Stop};
use planish_hol::{Term, TermKind};
use rustc_hash::FxHashMap;

/// Facts beyond this rank are left in their given order.
const RANKED: usize = 2048;

/// The constants and fixed variables of each formula, as numbers.
fn symbols<'a>(formulas: impl Iterator<Item = &'a Term>, budget: &Budget) -> Result<Vec<Vec<usize>>, Stop> {
    let (mut numbers, mut last_seen, mut all) = (FxHashMap::default(), Vec::new(), Vec::new());
    for formula in formulas {
        if all.len() % 64 == 0 {
            budget.check()?;
        }
        let mut own = Vec::new();
        formula.visit(&mut |part| {
            let name = match part.kind() {
                TermKind::Const(constant, _) if constant.builtin().is_none() && !part.is_class_atom() => {
                    constant.name()
                }
                TermKind::Free(var) => &var.name,
                _ => return true,
            };
            let next = numbers.len();
            let number = *numbers.entry(name).or_insert(next);
            last_seen.resize(numbers.len(), usize::MAX);
            if std::mem::replace(&mut last_seen[number], all.len()) != all.len() {
                own.push(number);
            }
            false
        });
        all.push(own);
    }
    Ok(all)
}

/// The positions of `facts`, the most relevant to `goals` first.
pub fn mepo(goals: &[&Term], facts: &[&Term], budget: &Budget) -> Result<Vec<usize>, Stop> {
    let mut of_fact = symbols(facts.iter().chain(goals).copied(), budget)?;
    let of_goals = of_fact.split_off(facts.len()).concat();
    mepo_by_symbols(of_goals, &of_fact.iter().map(Vec::as_slice).collect::<Vec<_>>(), budget)
}

/// The same from the numbers of the symbols, of which each fact has each at most once.
pub fn mepo_by_symbols(mut new_symbols: Vec<usize>, facts: &[&[usize]], budget: &Budget) -> Result<Vec<usize>, Stop> {
    let count = facts.iter().copied().flatten().chain(&new_symbols).max().map_or(0, |last| last + 1);
    let mut users = vec![Vec::new(); count];
    for (fact, symbols) in facts.iter().enumerate() {
        symbols.iter().for_each(|&symbol| users[symbol].push(fact));
    }
    // Sharing a rare constant earns most. Bringing a common one costs most, as it draws in many facts.
    let reward = |symbol: usize| 1.0 + 2.0 / (users[symbol].len() as f32 + 1.0).ln().max(0.5);
    let penalty = |symbol: usize| 1.0 + 0.25 * (users[symbol].len() as f32 + 1.0).ln();
    let mut shared = vec![0.0_f32; facts.len()];
    let mut foreign: Vec<f32> =
        facts.iter().map(|symbols| symbols.iter().map(|&symbol| penalty(symbol)).sum()).collect();
    let (mut relevant, mut waiting, mut ranked, mut decay) = (vec![false; count], Vec::new(), Vec::new(), 1.0);
    while ranked.len() < RANKED {
        budget.check()?;
        for symbol in new_symbols.drain(..).filter(|&symbol| !std::mem::replace(&mut relevant[symbol], true)) {
            let (reward, penalty) = (reward(symbol), penalty(symbol));
            for &fact in &users[symbol] {
                if shared[fact] == 0.0 {
                    waiting.push(fact);
                }
                shared[fact] += decay * reward;
                foreign[fact] -= decay * penalty;
            }
        }
        if waiting.is_empty() {
            break;
        }
        let score = |fact: usize| shared[fact] / (shared[fact] + foreign[fact].max(0.0) + 0.5);
        let better = |a: &usize, b: &usize| score(*b).total_cmp(&score(*a)).then(a.cmp(b));
        let batch = (4 + ranked.len() / 3).min(waiting.len());
        waiting.select_nth_unstable_by(batch - 1, better);
        waiting[..batch].sort_by(better);
        for fact in waiting.drain(..batch) {
            new_symbols.extend(facts[fact]);
            ranked.push(fact);
        }
        decay *= 0.85;
    }
    let mut is_ranked = vec![false; facts.len()];
    ranked.iter().for_each(|&fact| is_ranked[fact] = true);
    ranked.extend((0..facts.len()).filter(|&fact| !is_ranked[fact]));
    Ok(ranked)
}
