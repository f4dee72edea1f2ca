//! Rules derived from pairs of rules: left commutativity for an AC operator, and `if` from its two cases.

use std::rc::Rc;

use planish_hol::{Builtin, Error, Form, Lemma, Logic, Term, Theorem, Var};

use super::rules::{General, Rule};

/// The instance of `rule` whose left side is `term`.
fn instance(logic: &Logic, rule: &Rule, term: &Term) -> Result<Option<Theorem>, Error> {
    let mut found = rule.start();
    if !rule.conditions.is_empty() || !found.extend(&rule.left, term)? {
        return Ok(None);
    }
    let instance = logic.subst(&found.types, &found.terms()?, &rule.theorem)?;
    Ok((instance.sides()?.0 == term).then_some(instance))
}

/// `⊢ from = to`, if that is an instance of one of `rules`, and the position of that rule.
fn by_any(logic: &Logic, rules: &[Rc<Rule>], from: &Term, to: &Term) -> Result<Option<(Theorem, usize)>, Error> {
    for (position, rule) in rules.iter().enumerate() {
        if let Some(equation) = instance(logic, rule, from)?
            && equation.right()? == to
        {
            return Ok(Some((equation, position)));
        }
    }
    Ok(None)
}

/// `c p x y = (if p then x else y)`, if `rules` say so for `T` and for `F`.
pub(super) fn as_if_then_else(logic: &Logic, rules: &[Rc<Rule>]) -> Result<Option<General>, Error> {
    let is_case = |rule: &&Rc<Rule>| matches!(rule.left.spine().1[..], [p, _, _] if matches!(p.form(), Form::True));
    let Some(rule) = rules.iter().find(is_case) else { return Ok(None) };
    let (head, arguments) = rule.left.spine();
    if arguments[1..].iter().any(|argument| argument.ty() != rule.left.ty()) {
        return Ok(None);
    }
    let vars: Vec<Var> = arguments.iter().map(|argument| logic.variable(argument.ty())).collect();
    let [p, x, y] = [0, 1, 2].map(|place| vars[place].term());
    let at = |head: &Term, condition: &Term| head.clone().apply([condition.clone(), x.clone(), y.clone()]);
    let (choice, mut cases) = (Builtin::If.at(x.ty())?, Vec::new());
    let known = [logic.equals_true(&logic.assume(&p)?)?, logic.lemma(Lemma::EqualsFalse, &[&p])?];
    for (known, (lemma, result)) in known.iter().zip([(Lemma::IfTrue, &x), (Lemma::IfFalse, &y)]) {
        let value = known.right()?;
        let Some((given, _)) = by_any(logic, rules, &at(head, value)?, result)? else { return Ok(None) };
        let left = logic.trans(&logic.congruence(&at(head, &p)?, &at(head, value)?, known)?, &given)?;
        let decided = logic.congruence(&at(&choice, &p)?, &at(&choice, value)?, known)?;
        cases.push(logic.trans(&left, &logic.sym(&logic.trans(&decided, &logic.lemma(lemma, &[&x, &y])?)?)?)?);
    }
    Ok(Some((logic.or_elim(&logic.lemma(Lemma::ExcludedMiddle, &[&p])?, &cases[0], &cases[1])?, vars)))
}

/// If `commutes` is `x + y = y + x` and one of `rules` makes `+` associative: the position of that one, and
/// `(x + y) + z = x + (y + z) ∧ x + (y + z) = y + (x + z)`, with which ordered rewriting sorts any sum.
pub(super) fn ac_rules(logic: &Logic, commutes: &Rule, rules: &[Rc<Rule>]) -> Result<Option<(usize, General)>, Error> {
    let (head, arguments) = commutes.left.spine();
    let is_operand = |part: &&Term| part.as_var().is_some() && part.ty() == commutes.left.ty();
    if arguments.len() != 2 || !arguments.iter().all(is_operand) {
        return Ok(None);
    }
    let vars = [(); 3].map(|()| logic.variable(commutes.left.ty()));
    let [x, y, z] = vars.each_ref().map(Var::term);
    let sum = |a: &Term, b: &Term| head.clone().apply([a.clone(), b.clone()]);
    let associate = |a: &Term, b: &Term| {
        let (left, right) = (sum(&sum(a, b)?, &z)?, sum(a, &sum(b, &z)?)?);
        match by_any(logic, rules, &right, &left)? {
            Some((equation, position)) => Ok(Some((logic.sym(&equation)?, position))),
            None => by_any(logic, rules, &left, &right),
        }
    };
    let (Some((first, position)), Some((second, _)), Some(swap)) =
        (associate(&x, &y)?, associate(&y, &x)?, instance(logic, commutes, &sum(&x, &y)?)?)
    else {
        return Ok(None);
    };
    let swapped = logic.congruence(first.sides()?.0, second.sides()?.0, &swap)?;
    let left_commutes = logic.trans(&logic.sym(&first)?, &logic.trans(&swapped, &second)?)?;
    Ok(Some((position, (logic.and_intro(&first, &left_commutes)?, vars.into()))))
}
