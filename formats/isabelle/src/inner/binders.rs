//! The grammar of terms that bind variables, and of `if`.

use planish_hol::{Builtin, Name, Type};
use planish_typeinf::{PreKind, PreTerm};

use super::terms::Phrase;
use super::{Kind, Parser, Span, Token};
use crate::messages::unsupported;
use crate::notation::{BINDER, LAMBDA};
use crate::prelude::{CASE_PROD, COLLECT, EMPTY, INSERT};
use planish_text::ReadError;

/// The tokens that are followed by variables and a dot.
const BINDERS: [&str; 9] = ["λ", "⋀", "∀", "∃", "∃!", "∄", "∄!", "SOME", "THE"];

/// What a binder binds, in prefix order: `(x, y)` is `[Pair, x, y]`.
type Pattern = Vec<Part>;

enum Part {
    /// A variable, or `_`.
    Var(Option<Name>, Option<Type>),
    Pair,
}

impl Parser<'_, '_> {
    /// A term that starts with a binder, `if` or `let`, if one starts here.
    pub(super) fn binding_form(&mut self) -> Result<Option<Phrase>, ReadError> {
        let Token { text, span, .. } = self.peek().clone();
        if !(BINDERS.contains(&text) || matches!(text, "if" | "let" | "case")) {
            return Ok(None);
        }
        self.next();
        let term = match text {
            "λ" => {
                let (patterns, body) = (self.patterns()?, self.body(LAMBDA)?.term);
                let term =
                    patterns.into_iter().try_rfold(body, |body, pattern| self.abstraction(pattern, body, &span))?;
                return Ok(Some(Phrase::new(term, LAMBDA)));
            }
            "⋀" => {
                let (patterns, body) = (self.patterns()?, self.body(0)?);
                let (parameters, depth) = (patterns.len() + body.parameters, patterns.len() + body.depth);
                let term = self.quantified(Builtin::Forall, patterns, body.term, &span)?;
                return Ok(Some(Phrase { term, priority: 0, parameters, depth }));
            }
            "∀" => self.quantifier(Builtin::Forall, &span)?,
            "∃" => self.quantifier(Builtin::Exists, &span)?,
            "∃!" => self.quantifier(Builtin::ExistsUnique, &span)?,
            "∄" => self.builtin(Builtin::Not, &span)?.apply(self.quantifier(Builtin::Exists, &span)?),
            "∄!" => self.builtin(Builtin::Not, &span)?.apply(self.quantifier(Builtin::ExistsUnique, &span)?),
            "SOME" => self.quantifier(Builtin::Select, &span)?,
            "THE" => self.quantifier(Builtin::The, &span)?,
            "if" => self.conditional(&span)?,
            "let" => self.local_definitions(&span)?,
            _ => return Err(unsupported(self.source, &span, "`case`")),
        };
        Ok(Some(Phrase::new(term, BINDER)))
    }

    fn conditional(&mut self, span: &Span) -> Result<PreTerm, ReadError> {
        let mut term = self.builtin(Builtin::If, span)?;
        for keyword in ["then", "else"] {
            term = term.apply(self.term(0)?.term);
            self.expect(keyword)?;
        }
        Ok(term.apply(self.term(BINDER)?.term))
    }

    /// The rest of `let x = a; y = b in t`, which is `(λx. (λy. t) b) a`.
    fn local_definitions(&mut self, span: &Span) -> Result<PreTerm, ReadError> {
        let bindings = self.separated(";", |parser| {
            let pattern = parser.pattern()?;
            parser.expect("=")?;
            Ok((pattern, parser.term(0)?.term))
        })?;
        self.expect("in")?;
        let body = self.term(BINDER)?.term;
        bindings.into_iter().try_rfold(body, |body, (pattern, value)| {
            let function = self.abstraction(pattern, body, span)?;
            Ok(PreTerm::new(function.span.clone(), PreKind::Let(function)).apply(value))
        })
    }

    /// The rest of `∀x y. P`, or of `∀x∈A. P` with any relation for `∈`.
    fn quantifier(&mut self, binder: Builtin, span: &Span) -> Result<PreTerm, ReadError> {
        let mut patterns = self.patterns()?;
        if let Some(pattern) = patterns.pop_if(|_| self.peek().text != ".") {
            if !patterns.is_empty() {
                return Err(self.expected("`.`"));
            }
            return Ok(self.builtin(binder, span)?.apply(self.bounded(pattern, Some(binder), span)?));
        }
        let body = self.body(BINDER)?.term;
        self.quantified(binder, patterns, body, span)
    }

    /// The rest of `x ∈ A. P` after the pattern, as `λx. x ∈ A ∧ P`, or with `⟶` for `∀`. Braces have no `binder`.
    fn bounded(&mut self, pattern: Pattern, binder: Option<Builtin>, span: &Span) -> Result<PreTerm, ReadError> {
        let node = |kind| PreTerm::new(span.clone(), kind);
        let relation =
            self.state.context.operator(self.peek().text).and_then(|operator| Some((operator, operator.infix?)));
        let (relation, _) = relation.filter(|(_, infix)| infix.priority == 50).ok_or_else(|| self.expected("`.`"))?;
        let Token { text, span: at, .. } = self.next();
        let mut bound = self.term(0)?.term;
        // `∀x∈A. P` is `Ball A (λx. P)`. Any other bound is within the scope of the variable.
        if matches!((binder, text), (Some(Builtin::Forall | Builtin::Exists), "∈" | ":")) {
            bound = PreTerm::new(bound.span.clone(), PreKind::Outside(bound));
        }
        let connective = if binder == Some(Builtin::Forall) { Builtin::Implies } else { Builtin::And };
        let guard = self.builtin(connective, span)?.apply(self.infix(relation, &at, node(PreKind::Bound(0)), bound)?);
        let body = self.body(binder.map_or(0, |_| BINDER))?.term;
        if pattern.len() == 1 {
            return self.abstraction(pattern, guard.apply(body), span);
        }
        let body = self.abstraction(pattern, body, span)?.apply(node(PreKind::Bound(0)));
        self.abstraction(vec![Part::Var(None, None)], guard.apply(body), span)
    }

    /// The rest of `{a, b}`, `{x. P}`, `{x ∈ A. P}` or `{f x | x. P}`.
    pub(super) fn set(&mut self, span: &Span) -> Result<PreTerm, ReadError> {
        let predicate = match self.comprehension_ahead() {
            None => return self.enumeration(INSERT, EMPTY, "}", span),
            Some(Some(bar)) => self.image(bar, span)?,
            Some(None) => match self.pattern()? {
                pattern if self.at(".") => self.body(0).and_then(|body| self.abstraction(pattern, body.term, span))?,
                pattern => self.bounded(pattern, None, span)?,
            },
        };
        self.expect("}")?;
        Ok(self.constant(COLLECT, span)?.apply(predicate))
    }

    /// Whether these braces hold a dot that belongs to no binder; if so, the position of any `|` before it.
    fn comprehension_ahead(&self) -> Option<Option<usize>> {
        let (mut position, mut binders, mut bar) = (self.position, 0, None);
        loop {
            let token = self.tokens.get(position)?;
            match token.text {
                "}" | "," => return None,
                "(" | "[" | "{" => {
                    let Kind::Opening(closing) = token.kind else { return None };
                    position = closing;
                }
                "|" => bar = Some(position),
                "." if binders == 0 => return Some(bar),
                "." => binders -= 1,
                text => binders += usize::from(BINDERS.contains(&text)),
            }
            position += 1;
        }
    }

    /// `f x | x. P`, as `λu. ∃x. u = f x ∧ P`.
    fn image(&mut self, bar: usize, span: &Span) -> Result<PreTerm, ReadError> {
        self.tokens[bar].kind = Kind::Separator;
        let value = self.term(0)?.term;
        self.expect("|")?;
        let (patterns, condition) = (self.patterns()?, self.body(0)?.term);
        let variables = patterns.iter().flatten().filter(|part| matches!(part, Part::Var(..))).count();
        let element = PreTerm::new(span.clone(), PreKind::Bound(variables));
        let equation = self.builtin(Builtin::Eq, span)?.apply(element).apply(value);
        let body = self.builtin(Builtin::And, span)?.apply(equation).apply(condition);
        self.abstraction(vec![Part::Var(None, None)], self.quantified(Builtin::Exists, patterns, body, span)?, span)
    }

    fn body(&mut self, least: u32) -> Result<Phrase, ReadError> {
        self.expect(".")?;
        self.term(least)
    }

    fn patterns(&mut self) -> Result<Vec<Pattern>, ReadError> {
        let mut patterns = vec![self.pattern()?];
        while self.peek().kind == Kind::Name || matches!(self.peek().text, "(" | "_") {
            patterns.push(self.pattern()?);
            self.within_limit(patterns.len())?;
        }
        Ok(patterns)
    }

    fn pattern(&mut self) -> Result<Pattern, ReadError> {
        if self.accept("(") {
            let items = self.separated(",", |parser| parser.nested(Self::pattern))?;
            self.expect(")")?;
            let (last, mut pattern) = (items.len() - 1, Vec::new());
            for (index, item) in items.into_iter().enumerate() {
                pattern.extend((index < last).then_some(Part::Pair).into_iter().chain(item));
            }
            return self.within_limit(pattern.len()).map(|()| pattern);
        }
        let kind = self.peek().kind;
        let name = match kind {
            Kind::Name => Some(self.next().text.into()),
            _ if self.accept("_") => None,
            _ => return Err(self.expected("a variable")),
        };
        Ok(vec![Part::Var(name, self.accept("::").then(|| self.ty()).transpose()?)])
    }

    fn quantified(
        &self,
        binder: Builtin,
        patterns: Vec<Pattern>,
        body: PreTerm,
        span: &Span,
    ) -> Result<PreTerm, ReadError> {
        patterns.into_iter().try_rfold(body, |body, pattern| {
            Ok(self.builtin(binder, span)?.apply(self.abstraction(pattern, body, span)?))
        })
    }

    /// `λpattern. body`, where `λ(x, y). t` is `case_prod (λx y. t)`.
    fn abstraction(&self, pattern: Pattern, body: PreTerm, span: &Span) -> Result<PreTerm, ReadError> {
        pattern.into_iter().try_rfold(body, |body, part| {
            self.within_limit(body.depth())?;
            match part {
                Part::Var(name, ty) => Ok(PreTerm::new(span.start..body.span.end, PreKind::Abs(name, ty, body))),
                Part::Pair => Ok(self.constant(CASE_PROD, span)?.apply(body)),
            }
        })
    }
}
