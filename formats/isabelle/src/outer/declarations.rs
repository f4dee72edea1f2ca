//! `typedecl`, `type_synonym`, `unbundle`, `consts` and `definition`.

use planish_hol::{Constant, Form, Name, Role, Term, TermSubst, Type, Var};
use planish_typeinf::{Class, Constraint, MAX_TYPE_VARS};

use super::Commands;
use super::cursor::{Cursor, Kind, Span};
use super::formulas::Open;
use super::statements::Heading;
use crate::context::{Declaration, TypeName};
use crate::inner::Reader;
use crate::notation::{APPLICATION, Head, Infix, Operator, RESERVED, Shape};
use crate::symbols::{identifier, is_blank};
use crate::unread::Space;
use planish_text::ReadError;

impl Cursor<'_> {
    pub(super) fn heading(&mut self) -> Result<Heading, ReadError> {
        let (name, span) = self.binding()?;
        let ty = self.accept("::").then(|| self.text("a type")).transpose()?;
        let notation = self.accept("(").then(|| self.notation()).transpose()?;
        Ok(Heading { name, span, ty, notation })
    }

    /// The rest of `(infixl "+" 65)` or `("⊤")`.
    fn notation(&mut self) -> Result<(String, Option<Infix>), ReadError> {
        let kinds = [("infixl", Infix::left as fn(u32) -> Infix), ("infixr", Infix::right), ("infix", Infix::neither)];
        let kind = kinds.into_iter().find(|(keyword, _)| self.accept(keyword));
        let (written, span) = self.word("`infixl`, `infixr`, `infix` or a symbol in quotes")?;
        // In a mixfix, `'` protects the next character, and `_` stands for an argument.
        let (mut token, mut chars, mut plain) = (String::new(), written.trim().chars(), true);
        while let Some(c) = chars.next() {
            plain &= c != '_' && !is_blank(c);
            token.push(if c == '\'' { chars.next().unwrap_or(c) } else { c });
        }
        let is_punctuation = ["(", ")", "[", "]", "{", "}", "", ",", ".", ";", "::", "λ", "_"].contains(&&*token);
        if !plain || is_punctuation || RESERVED.contains(&&*token) {
            return Err(self.unsupported("the notation", &span));
        }
        let mut infix = None;
        if let Some((_, make)) = kind {
            let at = self.peek().span.clone();
            let priority = u32::try_from(self.number()?).ok().filter(|priority| *priority < APPLICATION);
            infix = Some(make(priority.ok_or_else(|| self.error(&at, "a priority must be below 1000"))?));
        }
        self.expect(")").map(|()| (token, infix))
    }

    /// `'a`, `('a, 'b)` or nothing.
    fn type_parameters(&mut self) -> Result<Vec<Name>, ReadError> {
        let mut params = Vec::new();
        let mut parameter = |cursor: &mut Self| {
            let name = Name::new(&cursor.peek().text);
            if !cursor.peek().text.starts_with('\'') || params.contains(&name) {
                return Err(cursor.expected("a new type variable"));
            }
            if params.len() == MAX_TYPE_VARS {
                return Err(cursor.error(&cursor.peek().span, format!("a type has at most {MAX_TYPE_VARS} parameters")));
            }
            cursor.next();
            params.push(name);
            Ok(())
        };
        if self.accept("(") {
            self.separated(",", parameter)?;
            self.expect(")")?;
        } else if self.peek().text.starts_with('\'') {
            parameter(self)?;
        }
        Ok(params)
    }
}

impl Commands<'_> {
    pub(super) fn typedecl(&mut self) -> Result<(), ReadError> {
        let (params, (name, span)) = (self.cursor.type_parameters()?, self.cursor.binding()?);
        self.refuse_duplicate(Space::Type, &name, &span)?;
        let own = self.own_name(&name, &span, |name| self.context.library.signature.type_arity(name).is_some())?;
        self.declare(Declaration::Type(name, TypeName::constructor(own, params)));
        Ok(())
    }

    pub(super) fn type_synonym(&mut self) -> Result<(), ReadError> {
        let (params, (name, span)) = (self.cursor.type_parameters()?, self.cursor.binding()?);
        self.refuse_duplicate(Space::Type, &name, &span)?;
        self.cursor.expect("=")?;
        let span = self.cursor.text("a type")?;
        let ty = Reader::new(self.cursor.source, &self.context, self.cursor.budget).ty(&span)?;
        if let Some(extra) = ty.vars().into_iter().find(|var| !params.contains(var)) {
            let extra = self.context.ty(&Type::var(extra));
            return Err(self.cursor.error(&span, format!("the type variable {extra} is not a parameter of `{name}`")));
        }
        self.declare(Declaration::Type(name, TypeName { params, ty }));
        Ok(())
    }

    /// The bundle for `⊤` and `⊥`, which are read without it too.
    pub(super) fn unbundle(&mut self) -> Result<(), ReadError> {
        self.cursor
            .expect("lattice_syntax")
            .and_then(|()| self.cursor.expect_boundary())
            .map_err(ReadError::unsupported)
    }

    pub(super) fn consts(&mut self) -> Result<(), ReadError> {
        loop {
            let heading = self.cursor.heading()?;
            self.constant(heading, None)?;
            if !(self.cursor.at_text() && self.cursor.ahead(1).text == "::") {
                return Ok(());
            }
        }
    }

    /// Declares a constant, or an operation of `class`.
    pub(super) fn constant(&mut self, heading: Heading, class: Option<&Class>) -> Result<Constant, ReadError> {
        self.cursor.budget.check()?;
        let missing = || self.cursor.error(&heading.span, format!("`{}` needs a type, after `::`", heading.name));
        let span = heading.ty.as_ref().ok_or_else(missing)?;
        let mut reader = Reader::new(self.cursor.source, &self.context, self.cursor.budget);
        let ty = reader.ty(span)?;
        let (params, mut constraints) = reader.generalize(span)?;
        if ty.has_generated_vars() {
            return Err(self.cursor.error(span, "the type of a constant cannot have a `_`"));
        }
        if let Some(class) = class {
            let [param] = &params[..] else {
                return Err(self.cursor.error(span, "the type of a class operation must have one type variable"));
            };
            constraints.push((param.clone(), class.clone()));
        }
        self.add_constant(heading, ty, constraints)
    }

    fn add_constant(
        &mut self,
        heading: Heading,
        ty: Type,
        constraints: Vec<Constraint>,
    ) -> Result<Constant, ReadError> {
        let Heading { name, span, notation, .. } = heading;
        self.refuse_duplicate(Space::Constant, &name, &span)?;
        let own = self.own_name(&name, &span, |name| self.context.library.signature.constant(name).is_some())?;
        let constant = Constant::declare(own, ty.vars(), ty).map_err(self.cursor.refusal(&span))?;
        self.declare(Declaration::Constant(name, constant.clone(), constraints));
        if let Some(notation) = notation {
            self.declare(operator(notation, Head::Constant(constant.clone())));
        }
        Ok(constant)
    }

    pub(super) fn definition(&mut self) -> Result<(), ReadError> {
        let has_heading = matches!(&*self.cursor.ahead(1).text, "::" | "where" | "(");
        let heading = has_heading.then(|| self.cursor.heading()).transpose()?;
        if has_heading {
            self.cursor.expect("where")?;
        }
        let label = self.cursor.label()?;
        if self.cursor.peek().kind == Kind::Word {
            return Err(self.cursor.expected("an equation in quotes"));
        }
        let span = self.cursor.text("an equation")?;
        let (mut equation, constraints) = self.defining_equation(heading.as_ref(), &span)?;
        let defined = self.defined_variable(&equation, heading.as_ref(), &span)?;

        let refusal = self.cursor.refusal(&span);
        let label = label.unwrap_or_else(|| (Name::new(&format!("{}_def", defined.name)), span.clone()));
        let heading = heading.unwrap_or(Heading { name: defined.name.clone(), span, ty: None, notation: None });
        let constant = self.add_constant(heading, defined.ty.clone(), constraints.clone())?;
        let types: Vec<Type> = constant.params().iter().cloned().map(Type::var).collect();
        let subst = Term::constant(&constant, types).and_then(|term| TermSubst::new([(defined, term)]));
        equation.body = subst.and_then(|subst| equation.body.subst(&subst)).map_err(&refusal)?;
        let fact = equation.axiom(label.0.clone(), &constraints, Role::Definition).map_err(&refusal)?;
        self.declare_facts(label, vec![fact])
    }

    /// The equation of a definition, in which a variable stands for the new constant.
    fn defining_equation(&self, heading: Option<&Heading>, span: &Span) -> Result<(Open, Vec<Constraint>), ReadError> {
        let mut context = self.context.clone();
        if let Some(Heading { name, notation: Some(notation), .. }) = heading {
            context.apply("", &operator(notation.clone(), Head::Defined(name.clone())));
        }
        let mut reader = Reader::new(self.cursor.source, &context, self.cursor.budget);
        if let Some(heading) = heading {
            reader.declare(std::slice::from_ref(heading))?;
        } else if let Ok((_, head)) = identifier(self.cursor.source.text[span.clone()].trim_start_matches(is_blank))
            && context.scope.added(&head.into()).is_none()
            && context.scope.constant(&head.into()).is_some()
        {
            // A theory may define a name of `Main` anew.
            let ty = reader.inference.unknown();
            reader.inference.declare(Var::new(head, ty));
        }
        let checked = reader.proposition(span)?;
        let (_, constraints) = reader.generalize(span)?;
        Ok((reader.open(&checked)?, constraints))
    }

    /// The `f` of `f x₁ … xₙ = t`, provided that the equation cannot contradict anything.
    fn defined_variable(&self, equation: &Open, heading: Option<&Heading>, span: &Span) -> Result<Var, ReadError> {
        let refuse = |reason: &str| Err(self.cursor.error(span, format!("bad definition: {reason}")));
        let Form::Eq(left, right) = equation.body.form() else {
            return refuse("it must be an equation; `=` binds more tightly than the connectives, `⟷` and `≡` do not");
        };
        let (head, arguments) = left.spine();
        let is_new = |var: &&Var| heading.map_or(!var.name.is_generated(), |heading| heading.name == var.name);
        let Some(defined) = head.as_var().filter(is_new) else {
            return refuse("its left side must start with the new constant");
        };
        let mut known = vec![defined];
        for argument in arguments {
            match argument.as_var().filter(|var| !known.contains(var)) {
                Some(var) => known.push(var),
                None => return refuse("the arguments on its left side must be distinct variables"),
            }
        }
        if right.contains(defined) {
            return refuse(&format!(
                "`{}` occurs on its right side, and a definition cannot be recursive",
                defined.name
            ));
        }
        if let Some(extra) = right.free_vars().iter().find(|var| !known.contains(var)) {
            return refuse(&format!("the variable `{}` occurs only on its right side", equation.name_of(extra)));
        }
        let params = defined.ty.vars();
        match right.type_vars().iter().find(|name| !params.contains(name)) {
            Some(extra) => refuse(&format!("the type variable {extra} occurs only on its right side")),
            None => Ok(defined.clone()),
        }
    }
}

fn operator((token, infix): (String, Option<Infix>), head: Head) -> Declaration {
    Declaration::Operator(Operator { token: token.into(), head, infix, shape: Shape::Plain })
}
