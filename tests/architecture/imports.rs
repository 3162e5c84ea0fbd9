//! Which source file imports which, as far as the `use` lines show it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// The names from the crate's root down to a module or an item.
type ItemPath = Vec<String>;

/// The Rust files in a folder and its subfolders, without those that hold only tests.
pub fn source_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.file_stem().is_some_and(|stem| stem == "tests") {
            continue;
        }
        if path.is_dir() {
            files.extend(source_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

/// The text of a file without its comments and without the tests at its end.
pub fn code_of(file: &Path) -> String {
    let text = std::fs::read_to_string(file).unwrap();
    let before_the_tests = text.split("mod tests {").next().unwrap();
    let code: Vec<&str> = before_the_tests.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    code.join("\n")
}

fn file_of(module: &[String]) -> PathBuf {
    if module.is_empty() { "src/lib.rs".into() } else { format!("src/{}.rs", module.join("/")).into() }
}

fn module_of(file: &Path) -> ItemPath {
    file.with_extension("").iter().skip(1).map(|part| part.to_string_lossy().into_owned()).collect()
}

/// Turns `a::{b, c::{d, e}}` into `a::b`, `a::c::d` and `a::c::e`.
fn expanded(tree: &str) -> Vec<String> {
    let Some((prefix, inside)) = tree.split_once('{') else { return vec![tree.to_owned()] };
    let mut depth = 0;
    let branches = inside.strip_suffix('}').unwrap().split(|letter| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        letter == ',' && depth == 0
    });
    branches.flat_map(expanded).map(|branch| format!("{prefix}{branch}")).collect()
}

/// The items of this crate that a module's `use` lines name.
fn imported_items(module: &[String]) -> Vec<ItemPath> {
    let mut items = Vec::new();
    for statement in code_of(&file_of(module)).split(';') {
        let Some((_, tree)) =
            statement.split_once("\nuse ").or(statement.split_once(") use ")).or(statement.split_once("pub use "))
        else {
            continue;
        };
        for path in expanded(&String::from_iter(tree.split_whitespace())) {
            let mut item = module.to_vec();
            for name in path.split("::") {
                match name {
                    "crate" => item.clear(),
                    "super" => drop(item.pop()),
                    "self" | "" => {}
                    _ => item.push(name.to_owned()),
                }
            }
            let is_of_this_crate =
                path.starts_with("crate::") || path.starts_with("super::") || file_of(&item[..=module.len()]).exists();
            if is_of_this_crate {
                items.push(item);
            }
        }
    }
    items
}

/// The file that defines an item. A module that only hands the item on is looked through.
fn defining_file(item: &[String]) -> PathBuf {
    let depth = (0..=item.len()).rfind(|&depth| file_of(&item[..depth]).exists()).unwrap();
    let (module, rest) = item.split_at(depth);
    let handed_on =
        rest.first().and_then(|name| imported_items(module).into_iter().find(|one| one.last() == Some(name)));
    handed_on.map_or_else(|| file_of(module), |origin| defining_file(&origin))
}

/// The files that `file` takes anything from. A module counts as using all its own submodules.
pub fn imported_files(file: &Path) -> BTreeSet<PathBuf> {
    let module = module_of(file);
    let mut files: BTreeSet<PathBuf> = imported_items(&module).iter().map(|item| defining_file(item)).collect();
    let own_folder = file.with_extension("");
    if own_folder.is_dir() {
        files.extend(source_files(&own_folder));
    }
    files.remove(file);
    files
}

/// The files among these that import each other in a circle, or lead into such a circle.
pub fn files_in_circles(files: &[PathBuf]) -> Vec<PathBuf> {
    let mut left: BTreeMap<&PathBuf, BTreeSet<PathBuf>> =
        files.iter().map(|file| (file, imported_files(file))).collect();
    // A file that imports none of the remaining files cannot be part of a circle.
    while let Some(free) = left.keys().copied().find(|file| left[file].iter().all(|used| !left.contains_key(used))) {
        left.remove(free);
    }
    left.into_keys().cloned().collect()
}
