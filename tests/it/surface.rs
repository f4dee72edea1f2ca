//! Pins everything that the library exports, so that a change of it shows in review.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use syn::spanned::Spanned;
use syn::{Attribute, Fields, ImplItem, Item, UseTree, Visibility};

/// A line of the surface, under the module and the name of the item that it belongs to.
struct Line {
    owner: (String, String),
    text: String,
}

#[test]
fn the_surface_is_pinned() {
    let mut groups = BTreeMap::<_, Vec<String>>::new();
    for (line, _) in surface() {
        groups.entry(line.owner).or_default().push(line.text);
    }
    let mut text = String::new();
    for ((module, name), mut lines) in groups {
        lines.sort();
        text += &format!("{module}{name}\n    {}\n", lines.join("\n    "));
    }
    insta::assert_snapshot!("surface", text);
}

#[test]
fn no_type_of_an_inner_crate_is_exported() {
    for (line, inner) in surface() {
        // A variant's own name, attributes and the later parts of a path are not names in scope.
        let text =
            line.text.strip_prefix("variant ").map_or(&*line.text, |it| it.trim_start_matches(char::is_alphanumeric));
        let text = text.rsplit(")] ").next().unwrap();
        let paths = text.split(|c: char| !c.is_alphanumeric() && !"_:".contains(c));
        for start in paths.filter(|path| !path.ends_with(':')).filter_map(|path| path.split("::").next()) {
            let is_own_name = text.contains(&format!("fn {start}"));
            assert!(is_own_name || !(start.starts_with("planish_") || inner.contains(start)), "{start} in `{text}`");
        }
    }
}

/// Each line, with the names that its file imports from the inner crates. A few plain types are defined in `session/`.
fn surface() -> Vec<(Line, BTreeSet<String>)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let lib = std::fs::read_to_string(root.join("lib.rs")).unwrap();
    let of_session = |line: &&str| {
        ["budget", "core", "driver"].iter().any(|it| line.starts_with(&format!("pub use planish_{it}::")))
    };
    let reexported = lib.lines().filter(of_session).map(|line| syn::parse_str::<syn::ItemUse>(line).unwrap());
    let (reexported, mut all): (BTreeSet<_>, _) = (reexported.flat_map(|it| names(&it.tree, "")).collect(), Vec::new());
    let shared = ["session/core", "session/driver", "engine/budget"]
        .into_iter()
        .flat_map(|name| files(&root.join(format!("../{name}/src"))));
    for path in files(&root).into_iter().chain(shared) {
        let top = path.strip_prefix(&root).unwrap().iter().next().unwrap().to_str().unwrap().trim_end_matches(".rs");
        let module = if lib.contains(&format!("pub mod {top};")) { format!("{top}::") } else { String::new() };
        let file = syn::parse_file(&std::fs::read_to_string(&path).unwrap()).unwrap();
        let mut inner = BTreeSet::new();
        for item in &file.items {
            if let Item::Use(import) = item
                && text(&import.tree).starts_with("planish_")
            {
                inner.extend(names(&import.tree, ""));
            }
        }
        inner.retain(|name| !reexported.contains(name));
        for (name, text) in file.items.iter().flat_map(lines) {
            // A conversion from a type of an inner crate cannot be used without that crate.
            if top == ".." && (!reexported.contains(&name) || text == "exported" || text.starts_with("impl From<")) {
                continue;
            }
            all.push((Line { owner: (module.clone(), name), text }, inner.clone()));
        }
    }
    // `impl` blocks of private types are no part of it.
    let declares = |line: &&Line| !line.text.starts_with("impl") && !line.text.starts_with("member");
    let public: BTreeSet<_> =
        all.iter().map(|(line, _)| line).filter(declares).map(|line| line.owner.clone()).collect();
    all.retain(|(line, _)| public.contains(&line.owner));
    all
}

fn files(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).filter(|path| !path.ends_with("cli"));
    let all = paths.flat_map(|path| if path.is_dir() { files(&path) } else { vec![path] });
    all.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// What `item` exports, each line with the name that it belongs to.
fn lines(item: &Item) -> Vec<(String, String)> {
    let under = |name: String, lines: Vec<String>| lines.into_iter().map(|line| (name.clone(), line)).collect();
    match item {
        Item::Use(it) if is_public(&it.vis) => {
            names(&it.tree, "").into_iter().map(|name| (name, "exported".into())).collect()
        }
        Item::Mod(it) if is_public(&it.vis) => under(it.ident.to_string(), vec!["exported module".into()]),
        Item::Fn(it) if is_public(&it.vis) => under(it.sig.ident.to_string(), vec![text(&it.sig)]),
        Item::Const(it) if is_public(&it.vis) => under(it.ident.to_string(), vec![format!("const {}", text(&it.ty))]),
        Item::Type(it) if is_public(&it.vis) => under(it.ident.to_string(), vec![format!("alias {}", text(&it.ty))]),
        Item::Trait(it) if is_public(&it.vis) => under(it.ident.to_string(), vec![text(it)]),
        Item::Struct(it) if is_public(&it.vis) => {
            let mut lines = vec![format!("declared {}struct{}", attributes(&it.attrs), text(&it.generics))];
            for field in &it.fields {
                let name = field.ident.as_ref().map_or("_".into(), ToString::to_string);
                let shown = format!("field {}{name}: {}", attributes(&field.attrs), text(&field.ty));
                lines.extend(is_public(&field.vis).then_some(shown));
            }
            lines.extend(it.fields.iter().any(|field| !is_public(&field.vis)).then(|| "fields are private".into()));
            under(it.ident.to_string(), lines)
        }
        Item::Enum(it) if is_public(&it.vis) => {
            let fields = |fields: &Fields| if fields.is_empty() { String::new() } else { text(fields) };
            let variants = it.variants.iter().map(|it| format!("variant {}{}", it.ident, fields(&it.fields)));
            let head = format!("declared {}enum{}", attributes(&it.attrs), text(&it.generics));
            under(it.ident.to_string(), variants.chain([head]).collect())
        }
        Item::Impl(it) => {
            let name = text(&it.self_ty).split('<').next().unwrap().into();
            if let Some((path, _)) = &it.trait_ {
                return under(name, vec![format!("impl {}", text(path))]);
            }
            let members = it.items.iter().filter_map(|member| match member {
                ImplItem::Fn(it) if is_public(&it.vis) => Some(format!("member {}", text(&it.sig))),
                ImplItem::Const(it) if is_public(&it.vis) => {
                    Some(format!("member const {}: {}", it.ident, text(&it.ty)))
                }
                _ => None,
            });
            under(name, members.collect())
        }
        _ => Vec::new(),
    }
}

/// The names that `tree` brings into scope, where `self` stands for `parent`.
fn names(tree: &UseTree, parent: &str) -> Vec<String> {
    match tree {
        UseTree::Path(path) => names(&path.tree, &path.ident.to_string()),
        UseTree::Name(name) if name.ident == "self" => vec![parent.into()],
        UseTree::Name(name) => vec![name.ident.to_string()],
        UseTree::Rename(rename) => vec![rename.rename.to_string()],
        UseTree::Group(group) => group.items.iter().flat_map(|tree| names(tree, parent)).collect(),
        UseTree::Glob(_) => panic!("a glob import hides which names there are"),
    }
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn attributes(all: &[Attribute]) -> String {
    let promises =
        |it: &&Attribute| ["derive", "non_exhaustive", "serde", "cfg"].iter().any(|name| it.path().is_ident(name));
    all.iter().filter(promises).map(|attribute| text(attribute) + " ").collect()
}

/// The source of `node`, on one line however it was formatted.
fn text(node: &impl Spanned) -> String {
    let source = node.span().source_text().unwrap_or_default();
    source.split_whitespace().collect::<Vec<_>>().join(" ").replace("( ", "(").replace(", )", ")")
}
