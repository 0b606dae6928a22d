//! The help, its examples, and how the program behaves where it cannot write.

mod common;

use std::path::Path;
use std::process::{Command, Stdio};

use common::{command, dagp};

fn commands() -> Vec<String> {
    let help = dagp("--help").stdout;
    let listed = help
        .lines()
        .skip_while(|&line| line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    listed
        .filter_map(|line| line.split_whitespace().next())
        .filter(|&name| name != "help")
        .map(str::to_owned)
        .collect()
}

#[test]
fn every_command_opens_its_help_with_its_summary() {
    let all = dagp("--help").stdout;
    for name in commands() {
        let help = dagp(&format!("{name} -h")).stdout;
        let summary = help.lines().next().unwrap();
        let listed = all.lines().find(|line| line.trim_start().starts_with(&format!("{name} ")));
        assert!(listed.unwrap().ends_with(summary), "{name}: {summary}");
    }
}

fn copy_folder(from: &Path, to: &Path) {
    std::fs::create_dir(to).unwrap();
    for entry in from.read_dir().unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy_folder(&entry.path(), &to.join(entry.file_name())),
            false => _ = std::fs::copy(entry.path(), to.join(entry.file_name())).unwrap(),
        }
    }
}

#[cfg(unix)]
#[test]
fn every_command_has_examples_that_run() {
    let folder = tempfile::tempdir().unwrap();
    copy_folder(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("instances"),
        &folder.path().join("instances"),
    );
    let programs = Path::new(env!("CARGO_BIN_EXE_dagp")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());
    assert!(commands().len() >= 10);
    for name in commands() {
        let help = dagp(&format!("{name} --help")).stdout;
        let examples = help
            .lines()
            .skip_while(|line| !line.starts_with("Example"))
            .skip(1)
            .take_while(|line| !line.is_empty());
        let examples: Vec<_> = examples.collect();
        assert!(examples.iter().any(|example| example.contains(&format!("dagp {name}"))), "{help}");
        // `draw` serves until it is stopped, and tests/draw.rs starts it.
        for example in examples.into_iter().filter(|_| name != "draw") {
            let run = Command::new("sh")
                .args(["-c", example])
                .env("PATH", &path)
                .current_dir(&folder)
                .output()
                .unwrap();
            assert!(matches!(run.status.code(), Some(0 | 1)), "{example}: {run:?}");
        }
    }
}

#[test]
fn completions_know_every_command() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let script = dagp(&format!("completions {shell}")).stdout;
        assert!(
            commands().iter().all(|name| script.contains(name)) && script.contains("no-windows"),
            "{shell}"
        );
    }
}

#[test]
fn no_color_is_respected() {
    let is_coloured = |no_color: &str| {
        let help = command("--help")
            .env("CLICOLOR_FORCE", "1")
            .env("NO_COLOR", no_color)
            .output()
            .unwrap();
        help.stdout.contains(&0x1b)
    };
    assert!(is_coloured("") && !is_coloured("1"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_and_a_closed_pipe_is_none() {
    let runs = [
        "solve instances/three.txt",
        "solve instances/three.txt --json",
        "explain instances/three.txt",
        "generate maze",
        "convert instances/three.txt --to graphml",
        "decide instances/museum.txt --distance 2 --all",
        "completions bash",
    ];
    for arguments in runs {
        let full = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
        let output = command(arguments).stdout(full).output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && said.contains("cannot write to standard output"),
            "{arguments}: {said}"
        );

        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = command(arguments).stdout(Stdio::from(writer)).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{arguments}");
    }
}

/// A limit on the size of files stands in for a disk that fills up in the middle of one.
#[cfg(unix)]
#[test]
fn a_file_that_cannot_be_finished_leaves_the_old_one() {
    let folder = tempfile::tempdir().unwrap();
    let (picture, proof) = (folder.path().join("old.svg"), folder.path().join("certificate.json"));
    for (flag, target, old) in
        [("--svg", picture.as_path(), &picture), ("--certificate", folder.path(), &proof)]
    {
        std::fs::write(old, "old").unwrap();
        let script =
            r#"trap '' XFSZ; ulimit -f 1; exec "$0" solve instances/museum.txt --json "$1" "$2""#;
        let mut shell = Command::new("sh");
        shell
            .args(["-c", script, env!("CARGO_BIN_EXE_dagp"), flag])
            .arg(target)
            .current_dir(env!("CARGO_MANIFEST_DIR"));
        let output = shell.output().unwrap();
        let answer: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!((output.status.code(), &answer["dispersion"]), (Some(2), &6.into()));
        assert_eq!(std::fs::read_to_string(old).unwrap(), "old");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}
