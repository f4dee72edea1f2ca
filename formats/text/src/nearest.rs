//! What a mistyped name was probably meant to be.

/// `; did you mean …?` with the nearest of the `known` names, to end a message about `name`; or nothing if none is near.
pub fn did_you_mean(name: &str, known: impl IntoIterator<Item: AsRef<str>>) -> String {
    nearest(name, known).map(|nearest| format!("; did you mean `{nearest}`?")).unwrap_or_default()
}

/// The nearest of the `known` names to `name`, if one is near.
pub fn nearest(name: &str, known: impl IntoIterator<Item: AsRef<str>>) -> Option<String> {
    let (limit, wanted) = (name.len().div_ceil(3).min(5), name.to_lowercase());
    let near = known.into_iter().filter_map(|other| {
        let text = other.as_ref();
        let is_similar = name.len() <= 200 && text.len().abs_diff(name.len()) <= limit && text != name;
        let distance = is_similar.then(|| strsim::osa_distance(&wanted, &text.to_lowercase()))?;
        (distance <= limit).then(|| (distance, text.to_owned()))
    });
    near.min().map(|(_, nearest)| nearest)
}

/// What `value` means among the `known` names, or a message that lists them.
pub fn one_of<T: Copy>(value: &str, known: &[(&str, T)]) -> Result<T, String> {
    known.iter().find(|(name, _)| *name == value).map(|(_, meaning)| *meaning).ok_or_else(|| {
        let names: Vec<&str> = known.iter().map(|(name, _)| *name).collect();
        format!("expected one of {}, found `{value}`{}", names.join(", "), did_you_mean(value, &names))
    })
}
