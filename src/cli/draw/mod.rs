//! `dagp draw`: a page to draw on, and the server that answers it.

mod assets;
mod document;
mod gate;
mod jobs;
mod question;
mod report;
mod routes;
mod save;
mod server;
mod work;

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{io, thread};

use clap::Args;

use crate::exit::{Exit, Failure, Result};
use crate::input::{is_standard_input, title};
use crate::notice::notice;
use crate::output::{Output, Versioned};
use crate::{fallback, values};
use document::Document;
use jobs::Jobs;
use routes::Site;

#[derive(Args)]
#[command(after_help = "Examples:\n  dagp draw\n  dagp draw instances/three.txt")]
pub struct Draw {
    /// The gallery or gadget to start from, or - for standard input
    file: Option<PathBuf>,
    /// The port on 127.0.0.1 [default: a free one]
    #[arg(long, value_name = "N")]
    port: Option<u16>,
    /// Only print the address, and start no browser
    #[arg(long)]
    no_open: bool,
    /// Give up on each shape after this long, and show its bounds
    #[arg(long, value_name = "SECONDS", default_value = "60")]
    #[arg(value_parser = values::seconds, allow_hyphen_values = true)]
    time_limit: Duration,
}

impl Draw {
    pub fn run(self, output: Output) -> Result<Exit> {
        let first = self.file.as_deref().map(read).transpose()?;
        let site = Site { run: gate::random()?, first, jobs: Jobs::new(self.time_limit) };
        let (server, address) = server::start(self.port.filter(|&port| port != 0), site)?;
        let document = Versioned::new(serde_json::json!({ "address": address }));
        output.print(&document, |out| writeln!(out, "{address}"))?;
        // A signal is the usual end, and cuts nothing short.
        fallback::set(|_| Ok(()));
        notice("The page works while this program runs. Ctrl-C ends it.");
        if !self.no_open {
            thread::Builder::new().spawn(move || open_browser(&address))?;
        }
        server.join()?;
        Ok(Exit::Yes)
    }
}

fn read(file: &Path) -> Result<Document> {
    let bytes = match is_standard_input(file) {
        true => document::read_within_limit(io::stdin().lock()),
        false => File::open(file).map_err(Failure::from).and_then(document::read_within_limit),
    };
    let place = if is_standard_input(file) { Path::new("standard input") } else { file };
    let opened = bytes.and_then(|bytes| Document::open(title(file), &bytes));
    opened.map_err(|failure| failure.at(place.display()))
}

fn open_browser(address: &str) {
    let program = match std::env::consts::OS {
        "macos" => "open",
        "windows" => "explorer",
        _ => "xdg-open",
    };
    let mut command = Command::new(program);
    command.arg(address).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    // Explorer's exit code says nothing.
    if !command.status().is_ok_and(|status| status.success() || cfg!(windows)) {
        notice(format_args!("note: {program} started no browser, so open the address yourself"));
    }
}
