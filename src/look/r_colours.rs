//! The names of colours that R knows and CSS does not, such as grey80 and firebrick3.

/// Each line has a name, and then the codes of its shades 1 to 4 in the X11 palette, which R uses.
const SHADES: &str = include_str!("r_shades.txt");
const OTHERS: [(&str, u32); 5] = [
    ("grey", 0xbebebe),
    ("lightgoldenrod", 0xeedd82),
    ("lightslateblue", 0x8470ff),
    ("navyblue", 0x000080),
    ("violetred", 0xd02090),
];

/// The colour's code, as in 0xbebebe. `name` is in lower case.
pub(super) fn code_of(name: &str) -> Option<u32> {
    let stem = name.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let Ok(number) = name[stem.len()..].parse::<u8>() else {
        return OTHERS.iter().find(|(known, _)| *known == name).map(|&(_, code)| code);
    };
    if matches!(stem, "grey" | "gray") {
        return (number <= 100).then(|| 0x010101 * (f64::from(number) * 2.55 + 0.5) as u32);
    }

    let line = SHADES.lines().find(|line| line.split(' ').next() == Some(stem))?;
    let code = line.split(' ').nth(usize::from(number)).filter(|_| number > 0)?;
    u32::from_str_radix(code.trim(), 16).ok()
}
