//! Higher-order pattern matching.

use planish_hol::{Error, Fresh, Term, TermKind, Var};

/// Matches βη-normal terms of equal type. Where a pattern is not a higher-order pattern, it matches without binding.
///
/// That leniency is safe, because any instance of a fact is true; it can only make one less useful.
pub(crate) struct Matcher<'a> {
    unknowns: &'a [Var],
    fresh: &'a mut Fresh,
    /// The variables that stand for the binders entered.
    locals: Vec<Var>,
    values: Vec<Option<Term>>,
}

impl<'a> Matcher<'a> {
    /// Values for some of `unknowns` that make `pattern` into `target`.
    pub(crate) fn run(
        unknowns: &'a [Var],
        pattern: &Term,
        target: &Term,
        fresh: &'a mut Fresh,
    ) -> Result<Option<Vec<Option<Term>>>, Error> {
        let mut matcher = Self { unknowns, fresh, locals: Vec::new(), values: vec![None; unknowns.len()] };
        Ok(matcher.matches(pattern, target)?.then_some(matcher.values))
    }

    fn matches(&mut self, pattern: &Term, target: &Term) -> Result<bool, Error> {
        if pattern.ty() != target.ty() {
            return Ok(false);
        }
        let (head, arguments) = pattern.spine();
        if let Some(unknown) = self.unknowns.iter().position(|unknown| head.as_var() == Some(unknown)) {
            return self.solve(unknown, &arguments, target);
        }
        if [pattern, target].iter().any(|term| matches!(term.kind(), TermKind::Abs(..))) {
            let local = Var::new(self.fresh.name(), pattern.domain()?.clone());
            let (pattern, target) = (pattern.beta(&local.term())?, target.beta(&local.term())?);
            self.locals.push(local);
            let matched = pattern.descend(|| self.matches(&pattern, &target));
            self.locals.pop();
            return matched;
        }
        let (found, values) = target.spine();
        let mut pairs = arguments.iter().zip(&values);
        let same_head = head == found && arguments.len() == values.len();
        pattern.descend(|| pairs.try_fold(same_head, |so_far, (part, value)| Ok(so_far && self.matches(part, value)?)))
    }

    fn solve(&mut self, unknown: usize, arguments: &[&Term], target: &Term) -> Result<bool, Error> {
        let mut params: Vec<Var> = Vec::new();
        for argument in arguments {
            match argument.as_var() {
                Some(var) if self.locals.contains(var) && !params.contains(var) => params.push(var.clone()),
                _ => return Ok(true),
            }
        }
        let value = target.abstracted_over(&params)?.beta_eta()?;
        if self.locals.iter().any(|local| value.contains(local)) {
            return Ok(false);
        }
        // Differing values may still be provably equal, so the first one stands.
        self.values[unknown].get_or_insert(value);
        Ok(true)
    }
}
