//! The benchmark corpus, read in place from the folder that `DAGP_CORPUS` names.

use std::path::PathBuf;

use dispersive_agp::Dispersion;

/// A row of `expected.tsv`.
#[derive(Clone, Debug)]
pub struct CorpusFile {
    pub path: PathBuf,
    /// The path within the corpus, such as `maps/empty-8-8.map`.
    pub name: String,
    pub vertices: usize,
    pub optimum: Dispersion,
}

/// Every file with a reference optimum, or none if `DAGP_CORPUS` is not set.
pub fn corpus() -> Vec<CorpusFile> {
    let Some(folder) = std::env::var_os("DAGP_CORPUS").filter(|folder| !folder.is_empty()) else {
        return Vec::new();
    };
    let folder = PathBuf::from(folder);
    let table = std::fs::read_to_string(folder.join("expected.tsv"))
        .unwrap_or_else(|cause| panic!("DAGP_CORPUS: no expected.tsv in {folder:?}: {cause}"));
    let file = |row: &str| {
        let fields: Vec<&str> = row.split('\t').collect();
        CorpusFile {
            path: folder.join(fields[0]),
            name: fields[0].to_owned(),
            vertices: fields[1].parse().unwrap(),
            optimum: (fields[2] != "inf").then(|| fields[2].parse().unwrap()).into(),
        }
    };
    table.lines().skip(1).map(file).collect()
}
