//! `class` and `instance`.

use planish_hol::{Constant, Error, Fact, Name, Role, Term, Type};
use planish_typeinf::{Class, Constraint, Instance};

use super::Commands;
use super::cursor::{Cursor, Span};
use super::formulas::constrained;
use crate::Context;
use crate::context::{Declaration, TypeName};
use crate::tables::CLASSES;
use crate::unread::Space;
use planish_text::ReadError;

impl Cursor<'_> {
    /// A class, or `{c, d}`. `type`, the class of all types, is left out.
    ///
    /// So is a class of `Main` without axioms, such as `ord`, where it is `concluded`: its operations exist at every type.
    fn sort(&mut self, context: &Context, concluded: bool) -> Result<Vec<Class>, ReadError> {
        let braced = self.accept("{");
        let mut classes = Vec::new();
        loop {
            let (written, at) = self.word("a class")?;
            let names = written.trim().trim_start_matches('{').trim_end_matches('}').split(',');
            for name in names.map(str::trim) {
                let is_syntactic = CLASSES.find(name).is_some_and(|it| it.meaning() == "syntactic");
                match context.class(name, self.source, &at) {
                    Err(_) if concluded && is_syntactic && context.cause(Space::Class, name).is_none() => {}
                    class => classes.extend(class?),
                }
            }
            if !(braced && self.accept(",")) {
                break;
            }
        }
        if braced {
            self.expect("}")?;
        }
        Ok(classes)
    }
}

impl Commands<'_> {
    /// `class c = d + e + fixes … assumes …`
    pub(super) fn class(&mut self) -> Result<(), ReadError> {
        let (name, span) = self.cursor.binding()?;
        self.refuse_duplicate(Space::Class, &name, &span)?;
        let (mut superclasses, mut operations, mut axioms) = (Vec::new(), Vec::new(), Vec::new());
        if self.cursor.accept("=") {
            while self.cursor.at_text() {
                superclasses.extend(self.cursor.sort(&self.context, true)?);
                if !self.cursor.accept("+") {
                    break;
                }
            }
            loop {
                if self.cursor.accept("fixes") {
                    operations.extend(self.cursor.separated("and", Cursor::heading)?);
                } else if self.cursor.accept("assumes") {
                    axioms.extend(self.cursor.groups()?);
                } else {
                    break;
                }
            }
        }
        let taken = |name: &Name| self.context.library.signature.constant(name).is_some();
        let own = self.own_name(&Name::new(&format!("{name}_class")), &span, taken)?;
        let class = Constant::declare(own, vec!["'a".into()], Type::BOOL).map_err(self.cursor.refusal(&span))?;
        let axiomatic = !axioms.is_empty() || superclasses.iter().any(|it| self.context.axiomatic.contains(it.name()));
        self.declare(Declaration::Class { name, class: class.clone(), axiomatic });
        superclasses.iter().try_for_each(|superclass| self.subclass(&class, superclass, &span))?;
        operations.into_iter().try_for_each(|heading| self.constant(heading, Some(&class)).map(drop))?;
        self.axioms(axioms, &[], Some(&class))
    }

    /// `instance t :: (c, d) e ..` or `instance c ⊆ d ..`
    pub(super) fn instance(&mut self) -> Result<(), ReadError> {
        let (name, span) = self.cursor.word("a type or a class")?;
        if ["⊆", "<", "<="].into_iter().any(|symbol| self.cursor.accept(symbol)) {
            let class = self.context.class(&name, self.cursor.source, &span)?;
            let class = class.ok_or_else(|| self.cursor.error(&span, "the class `type` has no superclass"))?;
            return self.trivial_sort()?.iter().try_for_each(|superclass| self.subclass(&class, superclass, &span));
        }
        self.cursor.expect("::")?;
        let mut sorts = Vec::new();
        if self.cursor.accept("(") {
            sorts = self.cursor.separated(",", |cursor| cursor.sort(&self.context, false))?;
            self.cursor.expect(")")?;
        }
        let meaning = self.context.type_at(&name, self.cursor.source, &span)?.clone();
        if !meaning.is_constructor() {
            return Err(self
                .cursor
                .error(&span, format!("`{name}` is a synonym, and an instance needs a constructor")));
        }
        if meaning.params.len() != sorts.len() {
            let message = format!("`{name}` takes {} argument(s), each of which needs a sort", meaning.params.len());
            return Err(self.cursor.error(&span, message));
        }
        for class in self.trivial_sort()? {
            self.declare(instance(&name, &meaning, &sorts, &class).map_err(self.cursor.refusal(&span))?);
        }
        Ok(())
    }

    /// The sort of an instance, and its proof, which has nothing to show.
    fn trivial_sort(&mut self) -> Result<Vec<Class>, ReadError> {
        let start = self.cursor.peek().span.start;
        let sort = self.cursor.sort(&self.context, true)?;
        if sort.iter().any(|class| self.context.axiomatic.contains(class.name())) {
            return Err(self.cursor.unsupported("proving the assumptions of the class", &self.cursor.since(start)));
        }
        let by = self.cursor.accept("by");
        let proofs: &[&str] = if by { &["standard", "intro_classes"] } else { &["..", "sorry"] };
        if proofs.iter().any(|proof| self.cursor.accept(proof)) {
            return Ok(sort);
        }
        Err(self.cursor.expected(&format!("`{}`", proofs[0])).unsupported())
    }

    fn subclass(&mut self, class: &Class, superclass: &Class, span: &Span) -> Result<(), ReadError> {
        if self.context.scope.classes.is_subclass(superclass, class) {
            return Err(self.cursor.error(span, "this would make the class hierarchy cyclic"));
        }
        self.declare(subclass(class, superclass).map_err(self.cursor.refusal(span))?);
        Ok(())
    }
}

/// That every type of `class` is of `superclass`.
pub(super) fn subclass(class: &Class, superclass: &Class) -> Result<Declaration, Error> {
    let fact = granted(&class.to_string(), &[("'a".into(), class.clone())], Type::var("'a"), superclass)?;
    Ok(Declaration::Subclass(class.clone(), superclass.clone(), fact))
}

/// That the type constructor `name` gives a type of `class` when each argument has all classes of its sort.
pub(super) fn instance(name: &str, of: &TypeName, sorts: &[Vec<Class>], class: &Class) -> Result<Declaration, Error> {
    let given = of.params.iter().zip(sorts).flat_map(|(param, sort)| sort.iter().map(|it| (param.clone(), it.clone())));
    let instance = Instance { ty: of.ty.clone(), given: given.collect(), class: class.clone() };
    let fact = granted(name, &instance.given, of.ty.clone(), class)?;
    Ok(Declaration::Instance(instance, fact))
}

fn granted(member: &str, given: &[Constraint], ty: Type, class: &Class) -> Result<Fact, Error> {
    Fact::axiom(&*format!("{member}::{class}"), constrained(given, Term::constant(class, [ty])?)?, 0, Role::Granted)
}
