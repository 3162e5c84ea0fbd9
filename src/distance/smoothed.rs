use super::*;
pub(crate) fn coherent(p: &Profiles, _b: &crate::control::Budget) -> Profiles {
    Profiles::new(p.as_points(), Distance::Euclidean)
}
