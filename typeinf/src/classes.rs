//! The class hierarchy, and which types belong to a class.

use std::sync::Arc;

use petgraph::algo::has_path_connecting;
use petgraph::graph::{DiGraph, NodeIndex};
use planish_hol::{Constant, Name, Type, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// A class: a constant of type `bool` with one type parameter.
pub type Class = Constant;

/// That a type variable belongs to a class.
pub type Constraint = (Name, Class);

/// Subclass and instance declarations. A clone is cheap.
#[derive(Clone, Debug, Default)]
pub struct Classes {
    hierarchy: Arc<Hierarchy>,
    instances: Arc<Vec<Instance>>,
}

/// Each edge leads from a class to a superclass.
#[derive(Clone, Debug, Default)]
struct Hierarchy {
    graph: DiGraph<(), ()>,
    nodes: FxHashMap<Class, NodeIndex>,
}

/// That a type constructor gives a type of a class when its arguments meet some constraints.
#[derive(Clone, Debug)]
pub struct Instance {
    /// The constructor, applied to distinct type variables.
    pub ty: Type,
    /// The constraints on those variables.
    pub given: Vec<Constraint>,
    /// The class of the result.
    pub class: Class,
}

impl Classes {
    /// Declares that every type of `class` belongs to `superclass`.
    pub fn add_subclass(&mut self, class: &Class, superclass: &Class) {
        let Hierarchy { graph, nodes } = Arc::make_mut(&mut self.hierarchy);
        let [from, to] = [class, superclass].map(|it| *nodes.entry(it.clone()).or_insert_with(|| graph.add_node(())));
        graph.update_edge(from, to, ());
    }

    /// Declares an instance.
    pub fn add_instance(&mut self, instance: Instance) {
        Arc::make_mut(&mut self.instances).push(instance);
    }

    /// Whether `class` is `superclass` or lies below it.
    pub fn is_subclass(&self, class: &Class, superclass: &Class) -> bool {
        let Hierarchy { graph, nodes } = &*self.hierarchy;
        let ends = nodes.get(class).zip(nodes.get(superclass));
        class == superclass || ends.is_some_and(|(from, to)| has_path_connecting(graph, *from, *to, None))
    }

    /// The constraints on its variables under which `ty` belongs to `class`; or a part of it that lacks an instance.
    pub fn reduce(&self, ty: &Type, class: &Class) -> Result<Vec<Constraint>, (Type, Class)> {
        let (mut found, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![(ty, class)]);
        while let Some((ty, class)) = pending.pop() {
            if !seen.insert((ty, class)) {
                continue;
            }
            if let TypeKind::Var(name) = ty.kind() {
                found.push((name.clone(), class.clone()));
                continue;
            }
            let fitting = self.instances.iter().filter(|instance| self.is_subclass(&instance.class, class));
            let matched = fitting.filter_map(|instance| Some((instance, instance.ty.zip(ty)?)));
            let weakest = matched.min_by_key(|(instance, _)| instance.given.len());
            let (instance, arguments) = weakest.ok_or_else(|| (ty.clone(), class.clone()))?;
            let first = pending.len();
            for (variable, argument) in arguments {
                let given = instance.given.iter().filter(|(name, _)| *variable == Type::var(name.clone()));
                pending.extend(given.map(|(_, class)| (argument, class)));
            }
            pending[first..].reverse();
        }
        Ok(found)
    }
}
