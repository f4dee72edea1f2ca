//! Proofs: `by`, `sorry`, `oops`, `sledgehammer` and `proof - … qed`.

use std::sync::Arc;

use planish_budget::deep;
use planish_core::{Citation, Claim, Script, Sledgehammer, Step, indexed};
use planish_hol::{Builtin, Error, Fact, Form, Meta, Term, Var};
use planish_typeinf::Unifier;

use super::calls::references;
use super::cursor::{Cursor, Span};
use super::formulas::occurring;
use super::keywords;
use crate::Context;
use crate::inner::{Checked, Reader};
use planish_text::{ReadError, Source};

/// The deepest nesting of blocks.
const MAX_BLOCK_DEPTH: usize = 200;

/// About what a claim takes, with the parts of its context that no other shares.
const CLAIM_BYTES: usize = 3 << 10;

/// The name of the latest facts of a block.
const THIS: &str = "this";

/// Whether the proof ends in `oops`.
fn is_abandoned(proof: &Script) -> bool {
    matches!(proof.after_sledgehammer(), Script::Oops)
}

impl Context {
    /// Reads `text` as the proof of `goal`, or of falsity, here. Its spans refer to `text`.
    pub(crate) fn parse_proof(&self, goal: Option<&Term>, text: &str) -> Result<Script, ReadError> {
        let (source, budget) = (Source::new("<proof>", text), self.budget());
        let mut cursor = Cursor::new(&source, &budget)?;
        let goal = goal.cloned().map_or_else(|| Builtin::False.term(), Ok).map_err(cursor.refusal(&(0..0)))?;
        let claim = cursor.claim(goal, self, 0)?;
        cursor.finish().map(|()| claim.proof)
    }
}

impl Cursor<'_> {
    /// Reads the proof of a lemma, or else skips it. Tells whether it ends in `oops`.
    pub(super) fn whole_proof(&mut self, goal: Term, context: &Context) -> Result<(bool, Claim), ReadError> {
        let (position, start) = (self.position, self.peek().span.start);
        let diagnostic = match self.claim(goal.clone(), context, 0) {
            Err(ReadError::Invalid(diagnostic)) => diagnostic,
            claim => return claim.map(|claim| (is_abandoned(&claim.proof), claim)),
        };
        self.position = position;
        Ok((self.skip_proof(), self.claimed(goal, context, Script::Unread(diagnostic), self.since(start))?))
    }

    fn claimed(&self, goal: Term, context: &Context, proof: Script, span: Span) -> Result<Claim, ReadError> {
        self.budget.charge(CLAIM_BYTES + size_of_val(&*context.assumptions))?;
        Ok(Claim { goal: context.goal(goal), notation: Arc::new(context.clone()), proof, span })
    }

    /// Reads the proof of `goal`, which stands within `depth` blocks.
    fn claim(&mut self, goal: Term, context: &Context, depth: usize) -> Result<Claim, ReadError> {
        self.skip_idle(Some("sledgehammer"));
        let start = self.peek().span.start;
        let (mut chained, mut hammer, mut span) = (context.chained.clone(), None, start..start);
        loop {
            if self.accept("using") {
                chained.extend(self.chain(context)?);
            } else if hammer.is_none() && self.accept("sledgehammer") {
                hammer = Some(self.hammer(context)?);
            } else {
                break;
            }
            span = self.since(start);
            self.skip_idle(hammer.is_none().then_some("sledgehammer"));
        }
        let ending = if self.accept("by") {
            Some(Script::By(self.call(context, chained.clone())?))
        } else if self.accept("sorry") {
            Some(Script::Sorry)
        } else if self.accept("oops") {
            Some(Script::Oops)
        } else if self.accept("proof") {
            Some(deep(|| self.block(goal.clone(), context.clone(), depth + 1))?)
        } else {
            None
        };
        self.expect_boundary()?;
        if ending.is_some() {
            span = self.since(start);
        } else if self.at_proof_command() && (depth == 0 || !keywords::is_read(&self.peek().text)) {
            hammer = None;
        }
        let proof = match hammer {
            Some(command) => {
                let add = [chained, command.add].concat();
                Script::Sledgehammer(Box::new(Sledgehammer { add, then: ending, ..command }))
            }
            None => {
                ending.ok_or_else(|| self.expected("a proof: `by`, `proof -`, `sledgehammer`, `sorry` or `oops`"))?
            }
        };
        self.claimed(goal, context, proof, span)
    }

    /// The rest of `proof - … qed`.
    fn block(&mut self, mut goal: Term, mut context: Context, depth: usize) -> Result<Script, ReadError> {
        if depth > MAX_BLOCK_DEPTH {
            return Err(self.error(&self.peek().span, format!("proofs are nested more than {MAX_BLOCK_DEPTH} deep")));
        }
        if !self.accept("-") {
            return Err(self
                .expected("`-`, the only method of `proof` in the supported subset of Isabelle")
                .unsupported());
        }
        let mut steps = Vec::new();
        loop {
            self.budget.check()?;
            self.skip_idle(None);
            (context.thesis, context.chained) = (Some(goal.clone()), Vec::new());
            if self.accept("fix") {
                steps.extend(self.fix(&mut goal, &mut context)?);
                continue;
            } else if self.accept("assume") {
                steps.extend(self.assume(&mut goal, &mut context)?);
                continue;
            } else if self.accept("oops") {
                return Ok(Script::Oops);
            }
            context.chained = self.forward_chain(&context)?;
            self.skip_idle(None);
            let step = if self.accept("have") || self.accept("hence") {
                self.have(&mut context, depth)?
            } else if self.accept("show") || self.accept("thus") {
                let (_, span) = self.conclusion()?;
                self.restated(&context, &span, &goal, "`show` must state the goal")?;
                Step::Show(self.claim(goal.clone(), &context, depth)?)
            } else {
                return Err(self.expected("`have` or `show`"));
            };
            if matches!(&step, Step::Have { claim, .. } | Step::Show(claim) if is_abandoned(&claim.proof)) {
                return Ok(Script::Oops);
            }
            steps.push(step);
            if matches!(steps.last(), Some(Step::Show(_))) {
                self.skip_idle(None);
                let goes_on = self.at_proof_command();
                let closed = self.expect("qed").map_err(|error| if goes_on { error.unsupported() } else { error });
                return closed.map(|()| Script::Block(steps));
            }
        }
    }

    /// The facts of `then`, `from` or `with`, or of a `hence` or `thus`, which is left unread.
    fn forward_chain(&mut self, context: &Context) -> Result<Vec<Citation>, ReadError> {
        let keyword = self.peek().clone();
        let mut chained = if self.accept("from") || self.accept("with") { self.chain(context)? } else { Vec::new() };
        if matches!(&*keyword.text, "with" | "hence" | "thus") || (keyword.text == "then" && self.accept("then")) {
            let missing = || self.error(&keyword.span, format!("no fact comes before this `{}`", keyword.text));
            chained.extend(references(THIS, context.library.named(THIS).ok_or_else(missing)?));
        }
        Ok(chained)
    }

    fn fix(&mut self, goal: &mut Term, context: &mut Context) -> Result<Vec<Step>, ReadError> {
        let mut steps = Vec::new();
        for fixed in self.fixes()? {
            let Form::Forall(predicate) = goal.form() else {
                let message = format!("`fix` needs a universal goal, but it is `{}`", context.term(goal));
                return Err(self.error(&fixed.span, message).unsupported());
            };
            let refusal = self.refusal(&fixed.span);
            let var = Var::new(context.scope.new_name(&fixed.name), predicate.domain().map_err(&refusal)?.clone());
            let mut reader = Reader::new(self.source, context, self.budget);
            reader.declare(std::slice::from_ref(&fixed))?;
            reader.check(&fixed.span, &var.ty)?;
            *goal = predicate.beta(&var.term()).map_err(&refusal)?;
            context.scope.fix(var.clone());
            steps.push(Step::Fix(var));
        }
        Ok(steps)
    }

    fn assume(&mut self, goal: &mut Term, context: &mut Context) -> Result<Vec<Step>, ReadError> {
        let groups = self.groups()?;
        let (count, mut facts) = (groups.iter().map(|group| group.propositions.len()).sum(), Vec::new());
        for group in groups {
            let start = facts.len();
            for (index, span) in group.propositions.iter().enumerate() {
                let Form::Implies(premise, rest) = goal.form() else {
                    let message = format!("`assume` needs an implication, but the goal is `{}`", context.term(goal));
                    return Err(self.error(span, message).unsupported());
                };
                let stated = self.restated(context, span, premise, "`assume` must state the next premise")?;
                let name = group.name(index).unwrap_or_else(|| (*indexed(THIS, facts.len(), count)).into());
                let fact = Fact::assumption(name, premise.clone(), stated.parameters).map_err(self.refusal(span))?;
                let fact =
                    fact.with_meta(Some(Meta { depth: stated.depth - stated.parameters, type_names: Vec::new() }));
                context.stated.insert(fact.id(), self.source.text[span.clone()].into());
                facts.push(fact);
                *goal = rest.clone();
            }
            context.assume(group.label.as_ref().map(|(name, _)| name), &facts[start..]);
        }
        context.library.bind(THIS.into(), &facts);
        Ok(facts.into_iter().map(Step::Assume).collect())
    }

    /// Like [`states`](Self::states), but fails by citing `rule`.
    fn restated(&self, context: &Context, span: &Span, formula: &Term, rule: &str) -> Result<Checked, ReadError> {
        // Isabelle matches a `show` with the conclusion of the goal, and an `assume` with any premise.
        let may_be_right = context.thesis.iter().any(|goal| matches!(goal.form(), Form::Forall(_) | Form::Implies(..)));
        let refuse = || {
            let error = self.error(span, format!("{rule}, which is `{}`", context.term(formula)));
            if may_be_right { error.unsupported() } else { error }
        };
        self.states(context, span, formula)?.ok_or_else(refuse)
    }

    /// The proposition at `span`, if it is `formula` up to βη.
    pub(super) fn states(&self, context: &Context, span: &Span, formula: &Term) -> Result<Option<Checked>, ReadError> {
        self.budget.check()?;
        let mut reader = Reader::new(self.source, context, self.budget);
        let checked = reader.proposition(span)?;
        let (written, mut unifier) = (reader.term(&checked)?, Unifier::default());
        let mut is_same = || -> Result<bool, Error> {
            let (written, formula) = (written.beta_eta()?, formula.beta_eta()?);
            Ok(unifier.unify_terms(&formula, &written).is_ok() && unifier.resolve_term(&written)? == formula)
        };
        Ok(is_same().map_err(self.refusal(span))?.then_some(checked))
    }

    /// The rest of `have name: "P x" for x`, with its proof.
    fn have(&mut self, context: &mut Context, depth: usize) -> Result<Step, ReadError> {
        let (label, span) = self.conclusion()?;
        let fixes = if self.accept("for") { self.fixes()? } else { Vec::new() };
        self.expect_boundary()?;
        let (refusal, label) = (self.refusal(&span), label.map(|(name, _)| name));
        let mut reader = Reader::new(self.source, context, self.budget);
        reader.declare(&fixes)?;
        let checked = reader.proposition(&span)?;
        let (type_vars, constraints) = reader.generalize(&span)?;
        if let Some((name, _)) = constraints.first() {
            let message = format!("a step cannot give a class to the new type variable {name}");
            return Err(self.error(&span, message).unsupported());
        }
        let name = label.clone().unwrap_or_else(|| THIS.into());
        let stated = reader.open(&checked)?.assumption(name.clone()).map_err(&refusal)?;
        let goal = stated.formula().clone();

        // The `for` variables were declared first. Any other new variable stays fixed for the rest of the block.
        let mut fixed = reader.inference.variables().map_err(&refusal)?;
        context.scope.type_names.extend(reader.type_names);
        fixed.split_off(fixes.len()).into_iter().for_each(|var| context.scope.fix(var));
        context.scope.fix_types(&type_vars, &[]);
        let order = occurring(&goal);
        fixed.sort_by_cached_key(|var| order.iter().position(|other| other == var).unwrap_or(usize::MAX));
        let mut inner = context.clone();
        fixed.iter().for_each(|var| inner.scope.fix(var.clone()));
        let spelled = |var: &Var| Some(Var::new(inner.scope.spelling(&var.name)?, var.ty.clone()));
        let binders: Vec<Var> = fixed.iter().filter_map(spelled).collect();
        let general = goal.indexed(&fixed).and_then(|body| Term::bind_all(Some(Builtin::Forall), &binders, body));
        let fact = general.and_then(|it| Fact::assumption(name, it, fixed.len() + stated.arity()));
        let fact = fact.map_err(&refusal)?.with_meta(stated.meta().cloned());

        let claim = self.claim(goal, &inner, depth)?;
        context.assume(label.as_ref(), std::slice::from_ref(&fact));
        context.library.bind(THIS.into(), std::slice::from_ref(&fact));
        let binder: String = binders.iter().map(|var| format!("⋀{}. ", var.name)).collect();
        context.stated.insert(fact.id(), format!("{binder}{}", &self.source.text[span]).into());
        Ok(Step::Have { claim, fixed, fact })
    }
}
