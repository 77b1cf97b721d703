//! The salsa database and its one input. Each language adds its own queries over [`File`].

use crate::Encoding;

/// A source file as the analyses see it.
#[salsa::input(debug)]
pub struct File {
    /// The decoded text, with the file's own line ends and no byte-order mark.
    #[returns(deref)]
    pub text: String,
    /// How the text is stored, which some warnings are about.
    #[returns(copy)]
    pub encoding: Encoding,
}

/// Holds files and all that has been worked out from them.
#[salsa::db]
#[derive(Clone, Default)]
pub struct Database {
    storage: salsa::Storage<Self>,
}

#[salsa::db]
impl salsa::Database for Database {}

impl Database {
    /// A database that reports what it does, so that a test can see which queries ran.
    pub fn with_observer(observer: impl Fn(salsa::Event) + Send + Sync + 'static) -> Self {
        Database { storage: salsa::Storage::new(Some(Box::new(observer))) }
    }

    /// Adds a plain UTF-8 file.
    pub fn add_file(&self, text: &str) -> File {
        File::new(self, text.to_owned(), Encoding::Utf8)
    }

    /// Replaces a file's text. Queries running on clones of this database are cancelled.
    pub fn set_text(&mut self, file: File, text: String) {
        salsa::Setter::to(file.set_text(self), text);
    }
}
