//! Clauses of the logic itself, added when the others need them: truth values, `if`, choice and extensionality.

use std::sync::Arc;

use planish_hol::{
    Builtin, Error, Fact, Form, Lemma, Logic, Name, Term, TermKind, TermSubst, Theorem, Type, TypeSubst,
};
use rustc_hash::FxHashSet;

use super::{Clausifier, Path, Priority, is_truth_value};
use crate::generated::generalize;
use crate::options::Ext;
use crate::variables::{clause_vars, numbered};
use crate::{Source, canonical_types};

/// The most instances of extensionality for pairs of arguments.
const EXT_PAIRS: usize = 24;

/// The constructs in the clauses that need helpers, each in order of first occurrence.
#[derive(Default)]
struct Needs {
    /// A truth value or a Boolean variable is a term.
    truth_values: bool,
    /// Another formula is an argument.
    boolean_arguments: bool,
    /// Occurrences of `if`, and applications of choice.
    builtins: Vec<Term>,
    functions: Vec<Argument>,
    seen: FxHashSet<Term>,
}

/// A function that is an argument.
struct Argument {
    of: (Term, usize),
    term: Term,
    in_goal: bool,
}

impl Clausifier<'_> {
    /// Adds the helpers for the clauses so far.
    pub(super) fn add_helpers(&mut self) -> Result<(), Error> {
        let (logic, mut needs) = (Logic::new(true), Needs::default());
        let scanned = self.scan_from(0, &mut needs)?;
        self.add_ext(&std::mem::take(&mut needs.functions))?;
        for builtin in std::mem::take(&mut needs.builtins) {
            self.add_builtin(&logic, &builtin)?;
        }
        self.scan_from(scanned, &mut needs)?;
        for lemma in
            [Lemma::True, Lemma::NotFalse].into_iter().filter(|_| needs.truth_values || needs.boolean_arguments)
        {
            self.add_truth_value(logic.lemma(lemma, &[])?)?;
        }
        if needs.boolean_arguments && self.options.types.is_sound() {
            let p = self.supply.var(&Type::BOOL).term();
            let when_true = logic.discharge(&p, &logic.equals_true(&logic.assume(&p)?)?)?;
            let when_false = logic.discharge(&p.negated()?, &logic.lemma(Lemma::EqualsFalse, &[&p])?)?;
            [when_true, when_false].into_iter().try_for_each(|theorem| self.add_helper(theorem, Path::VERBATIM))?;
        }
        Ok(())
    }

    fn scan_from(&self, first: usize, needs: &mut Needs) -> Result<usize, Error> {
        for draft in &self.drafts[first..] {
            self.charge(4)?;
            for (_, atom) in &draft.literals {
                needs.truth_values |= atom.as_var().is_some();
                self.scan(atom, draft.priority.goal, needs)?;
            }
        }
        Ok(self.drafts.len())
    }

    fn scan(&self, term: &Term, in_goal: bool, needs: &mut Needs) -> Result<(), Error> {
        let (head, arguments) = self.generated.split(term);
        let key = match (head.builtin(), arguments.first()) {
            (Some(Builtin::Select), Some(predicate)) if self.options.pointwise => {
                Some(Term::app(head.clone(), (*predicate).clone())?)
            }
            (Some(Builtin::If | Builtin::Select), _) if self.options.types.is_monomorphic() => Some(head.clone()),
            (Some(Builtin::If | Builtin::Select), _) => Some(generalize(head)?.0),
            _ => None,
        };
        needs.builtins.extend(key.filter(|key| needs.seen.insert(key.clone())));
        for (place, argument) in arguments.into_iter().enumerate() {
            if argument.ty().is_bool() {
                needs.truth_values |= is_truth_value(argument);
                needs.boolean_arguments |= !is_truth_value(argument) && head.builtin() != Some(Builtin::Eq);
            } else if self.options.ext != Ext::Off
                && argument.ty().as_fun().is_some()
                && head.builtin() != Some(Builtin::Eq)
            {
                needs.functions.push(Argument { of: (head.clone(), place), term: argument.clone(), in_goal });
            }
            term.descend(|| self.scan(argument, in_goal, needs))?;
        }
        Ok(())
    }

    fn add_helper(&mut self, theorem: Theorem, path: Path) -> Result<(), Error> {
        let formula = theorem.conclusion().beta_eta()?;
        self.add_along(Source::Helper(theorem), &formula, path, Priority::HELPER)
    }

    /// `T` or `¬F` as a literal, which clausification would otherwise drop as trivial.
    fn add_truth_value(&mut self, theorem: Theorem) -> Result<(), Error> {
        let root = match theorem.conclusion().form() {
            Form::Not(falsity) => self.push(falsity, false, None)?,
            _ => self.push(theorem.conclusion(), true, None)?,
        };
        self.distribute(Arc::new(Source::Helper(theorem)), root, Priority::HELPER)
    }

    fn add_builtin(&mut self, logic: &Logic, occurrence: &Term) -> Result<(), Error> {
        let (head, arguments) = occurrence.spine();
        let TermKind::Const(_, types) = head.kind() else { return Ok(()) };
        let (x, y) = (self.supply.var(&types[0]).term(), self.supply.var(&types[0]).term());
        if head.builtin() == Some(Builtin::If) {
            self.add_helper(logic.lemma(Lemma::IfTrue, &[&x, &y])?, Path::VERBATIM)?;
            return self.add_helper(logic.lemma(Lemma::IfFalse, &[&x, &y])?, Path::VERBATIM);
        }
        let predicate = match arguments.first() {
            Some(&predicate) => predicate.clone(),
            None => self.supply.var(head.domain()?).term(),
        };
        let premise = Term::app(predicate.clone(), x.clone())?;
        self.add_helper(logic.discharge(&premise, &logic.lemma(Lemma::Choice, &[&predicate, &x])?)?, Path::default())
    }

    fn add_ext(&mut self, functions: &[Argument]) -> Result<(), Error> {
        let mut done = FxHashSet::default();
        if self.options.ext == Ext::Axiom {
            let general = Type::fun(Type::var(Name::generated(0)), Type::var(Name::generated(1)));
            for function in functions {
                let ty = if self.options.types.is_monomorphic() { function.term.ty() } else { &general };
                if done.insert((Term::bound(0, ty.clone())?, None)) {
                    self.add_ext_instance(ty, &[])?;
                }
            }
            return Ok(());
        }
        let mut rigid: Vec<&Argument> = functions.iter().filter(|f| !f.term.head().has_generated_vars()).collect();
        rigid.sort_by_key(|function| !function.in_goal);
        for (index, a) in rigid.iter().enumerate().take_while(|(_, a)| a.in_goal) {
            self.charge(4)?;
            for b in rigid[index + 1..].iter().filter(|b| a.of == b.of && a.term != b.term) {
                let (left, right) = (numbered(&a.term)?, numbered(&b.term)?);
                if done.len() < EXT_PAIRS
                    && left != right
                    && !done.contains(&(right.clone(), Some(left.clone())))
                    && done.insert((left, Some(right)))
                {
                    let given = [Some(a.term.clone()), Some(self.renamed(&b.term)?)];
                    self.add_ext_instance(a.term.ty(), &given)?;
                }
            }
        }
        Ok(())
    }

    fn add_ext_instance(&mut self, ty: &Type, given: &[Option<Term>]) -> Result<(), Error> {
        let fact = Fact::ext()?;
        let formula = fact.formula().subst_types(&canonical_types(&fact))?;
        let mut types = TypeSubst::default();
        if let Form::Forall(predicate) = formula.form() {
            planish_typeinf::match_type(predicate.domain()?, ty, &mut types);
        }
        let formula = formula.subst_types(&types)?;
        self.add_along(
            Source::Fact { fact, index: None, types },
            &formula,
            Path::VERBATIM.with(given),
            Priority::HELPER,
        )
    }

    fn renamed(&mut self, term: &Term) -> Result<Term, Error> {
        let pairs = clause_vars(term).into_iter().map(|var| (var.clone(), self.supply.var(&var.ty).term()));
        term.subst(&TermSubst::new(pairs)?)
    }
}
