//! Chooses between instances that differ only in the direction of their equations.
//!
//! The search treats `s = t` and `t = s` alike, so from `x + y = x + z ⟹ y = z` it may take either `y := a, z := b` or
//! `y := b, z := a`. Readers expect the one that matches the goal `a = b`.

use planish_encode::Encoding;
use planish_fol::{Bank, Literal, Subst, Term};
use rustc_hash::FxHashSet;

/// Clauses with more variables are left alone, since every pair of them is tried.
const MOST_VARIABLES: usize = 8;

/// Swaps the terms of two variables wherever that gives the same clause with more equations as the goal states them.
pub fn orient_like_goal(encoding: &mut Encoding, instances: &mut [(usize, Subst)]) {
    let Encoding { bank, clauses, .. } = encoding;
    let mut stated = FxHashSet::default();
    for (index, subst) in instances.iter().filter(|(index, _)| clauses[*index].goal) {
        stated.extend(bank.instance(&clauses[*index].literals, subst).iter().map(|literal| literal.atom));
    }
    for (index, subst) in instances.iter_mut().filter(|(index, _)| !clauses[*index].goal) {
        let (clause, count) = (&clauses[*index], clauses[*index].variables.len() as u32);
        let current = bank.instance(&clause.literals, subst);
        let is_reversed =
            |literal: &Literal| !stated.contains(&literal.atom) && stated.contains(&flipped(bank, literal.atom));
        if count as usize > MOST_VARIABLES || !current.iter().any(is_reversed) {
            continue;
        }
        let agreement = |literals: &[Literal]| literals.iter().filter(|literal| stated.contains(&literal.atom)).count();
        for (x, y) in (0..count).flat_map(|x| (0..x).map(move |y| (x, y))) {
            let other = |var: u32| if var == x || var == y { x + y - var } else { var };
            let swapped: Subst = subst.iter().map(|(var, term)| (other(var), term)).collect();
            let candidate = bank.instance(&clause.literals, &swapped);
            if agreement(&candidate) > agreement(&current) && undirected(bank, &candidate) == undirected(bank, &current)
            {
                *subst = swapped;
                break;
            }
        }
    }
}

/// The reversed equation, or any other atom as it is.
fn flipped(bank: &mut Bank, atom: Term) -> Term {
    bank.sides(atom).map_or(atom, |(left, right)| bank.equation(right, left))
}

fn undirected(bank: &mut Bank, literals: &[Literal]) -> Vec<Literal> {
    let undirected = |literal: &Literal| Literal { atom: literal.atom.min(flipped(bank, literal.atom)), ..*literal };
    let mut all: Vec<Literal> = literals.iter().map(undirected).collect();
    all.sort();
    all
}
