//! The fonts that are installed on this machine.

use std::sync::LazyLock;

use resvg::usvg::fontdb;

/// The system is searched only once, and only when a figure asks for a family that is not built in.
pub(crate) fn installed() -> &'static fontdb::Database {
    static INSTALLED: LazyLock<fontdb::Database> = LazyLock::new(|| {
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        database
    });
    &INSTALLED
}
