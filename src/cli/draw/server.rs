//! The listening socket, and the headers of every response.

use std::io::{self, ErrorKind};
use std::net::{Ipv4Addr, TcpListener};
use std::panic;
use std::sync::Arc;

use oxhttp::model::{Body, Request, Response, StatusCode};
use oxhttp::{ListeningServer, Server};

use super::gate::{self, Gate};
use super::routes::{Reply, Site};
use crate::exit::{Failure, Kind, Result};

const MOST_CONNECTIONS: usize = 128;
/// Another program may take a free port before the server has it.
const ATTEMPTS: usize = 8;

const HEADERS: [(&str, &str); 5] = [
    (
        "content-security-policy",
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
         connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
         require-trusted-types-for 'script'",
    ),
    ("cross-origin-resource-policy", "same-origin"),
    ("x-content-type-options", "nosniff"),
    ("referrer-policy", "same-origin"),
    ("cache-control", "no-store"),
];

/// Serves `site` on the loopback interface. Also returns the page's address.
pub fn start(port: Option<u16>, site: Site) -> Result<(ListeningServer, String)> {
    outlive_malformed_requests();
    let (site, token) = (Arc::new(site), gate::random()?);
    let on = |port| listen(Gate { port, token: token.clone() }, site.clone());
    let Some(port) = port else {
        let attempt = || {
            let port = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?.local_addr()?.port();
            on(port)
        };
        let started = (1..ATTEMPTS).fold(attempt(), |last, _| last.or_else(|_| attempt()));
        return started.map_err(|cause| Failure::from(cause).at("cannot listen on 127.0.0.1"));
    };
    on(port).map_err(|cause| match cause.kind() {
        ErrorKind::AddrInUse => Failure::of(
            Kind::Io,
            format_args!("port {port} is in use; leave out --port to get a free one"),
        ),
        _ => Failure::from(cause).at(format_args!("cannot listen on port {port}")),
    })
}

/// oxhttp panics at a request line with no path, before the gate sees it. That is to end only the
/// connection, whereas any other panic ends the program.
fn outlive_malformed_requests() {
    let fatal = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let file = panic.location().map_or("", |at| at.file());
        if !(file.contains("oxhttp") && file.ends_with("decoder.rs")) {
            fatal(panic);
        }
    }));
}

fn listen(gate: Gate, site: Arc<Site>) -> io::Result<(ListeningServer, String)> {
    let (port, address) = (gate.port, gate.address());
    let server = Server::new(move |request| respond(&gate, &site, request))
        .bind((Ipv4Addr::LOCALHOST, port))
        .with_max_concurrent_connections(MOST_CONNECTIONS);
    Ok((server.spawn()?, address))
}

fn respond(gate: &Gate, site: &Site, request: &mut Request<Body>) -> Response<Body> {
    let Reply { status, media_type, body } = match gate.admit(request) {
        Ok(path) => site.answer(&path, request),
        Err(reason) => Reply::text(StatusCode::FORBIDDEN, reason),
    };
    let start = Response::builder().status(status).header("content-type", media_type);
    let whole = HEADERS.iter().fold(start, |so_far, &(name, value)| so_far.header(name, value));
    whole.body(body).expect("the headers are constants")
}
