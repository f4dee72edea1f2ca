//! The guards of `poly_guards_query`: only variables whose type may be finite (nonmonotonic) need one.

use planish_fol::{self as fol, Literal};
use planish_hol::{Builtin, Error, Form, Name, Type, Var};

use super::Translator;
use super::arity::may_unify;
use crate::clausify::Draft;
use crate::variables::is_clause_variable;
use crate::{Meaning, Variable};

/// `bool`, and the type of each variable that is a whole side of a positive equation.
pub(super) fn maybe_finite_types(drafts: &[Draft]) -> Vec<Type> {
    let mut types = vec![Type::BOOL];
    for (positive, atom) in drafts.iter().flat_map(|draft| &draft.literals) {
        if let (true, Form::Eq(left, right)) = (positive, atom.form())
            && (is_clause_variable(left) || is_clause_variable(right))
            && !types.contains(left.ty())
        {
            types.push(left.ty().clone());
        }
    }
    types
}

fn needs_guard(ty: &Type, finite: &[Type]) -> bool {
    finite.iter().any(|other| may_unify(ty, other))
}

impl Translator<'_> {
    fn guard(&mut self, ty: &Type, term: fol::Term) -> fol::Term {
        let ty = self.ty(ty);
        self.build(Meaning::Guard, 0, &[ty, term])
    }

    /// The guards for the variables of the clause at hand.
    pub(super) fn guards(&mut self, finite: &[Type]) -> Vec<Literal> {
        let mut guards = Vec::new();
        for number in 0..self.variables.len() {
            if let Variable::Term(var) = &self.variables[number]
                && needs_guard(&var.ty, finite)
            {
                let (ty, term) = (var.ty.clone(), self.bank.var(number as u32));
                guards.push(Literal { positive: false, atom: self.guard(&ty, term) });
            }
        }
        guards
    }

    /// States that each function symbol and `app` give a value of their type, and that each type has a value.
    pub(super) fn add_typing_axioms(&mut self, finite: &[Type]) -> Result<(), Error> {
        if !self.symbols.iter().any(|(meaning, _)| *meaning == Meaning::Guard) {
            return Ok(());
        }
        for head in self.heads.all.iter().filter(|head| !head.is_predicate) {
            for term in &Self::applications(&head.term)?[head.fewest..=head.most] {
                if needs_guard(term.ty(), finite) {
                    let encoded = self.term(term)?;
                    let atom = self.guard(term.ty(), encoded);
                    self.finish_trivial(atom);
                }
            }
        }
        let names = [0, 1].map(Name::generated);
        let [a, b] = names.clone().map(Type::var);
        if self.symbols.iter().any(|(meaning, _)| matches!(meaning, Meaning::Apply(_))) {
            let function_type = Type::fun(a.clone(), b.clone());
            let vars = [Var::new(names[0].clone(), function_type.clone()), Var::new(names[1].clone(), a.clone())];
            let parts = vars.map(|var| self.variable(Variable::Term(var)));
            let applied = self.apply(&function_type, parts);
            let atom = self.guard(&b, applied);
            self.finish_trivial(atom);
        }
        let witness = Meaning::Head { term: Builtin::Undefined.at(&a)?, params: names[..1].to_vec(), typed: 1 };
        let ty = self.ty(&a);
        let witness = self.build(witness, 0, &[ty]);
        let atom = self.guard(&a, witness);
        self.finish_trivial(atom);
        Ok(())
    }
}
