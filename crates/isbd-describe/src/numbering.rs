//! The numbers of volumes and copies.

/// A bare number in its pattern, such as `v.{n}`. What a cataloguer has worded stays as it is.
pub fn numbered(pattern: &str, recorded: &str) -> String {
    let is_bare = recorded.bytes().all(|byte| byte.is_ascii_digit()) && recorded.len() < 4;
    if is_bare && pattern.contains("{n}") { pattern.replace("{n}", recorded) } else { recorded.to_owned() }
}
