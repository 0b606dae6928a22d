//! Who may talk to the server: only the page that was opened at its address.

use oxhttp::model::header::{HOST, ORIGIN};
use oxhttp::model::{Body, Method, Request};

use crate::exit::{Failure, Kind, Result};

pub struct Gate {
    pub port: u16,
    pub token: String,
}

/// 128 bits from the operating system, in hexadecimal.
pub fn random() -> Result<String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes).map_err(|cause| {
        Failure::of(Kind::Io, format_args!("the system gives no random numbers: {cause}"))
    })?;
    Ok(format!("{:032x}", u128::from_ne_bytes(bytes)))
}

impl Gate {
    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/{}/", self.port, self.token)
    }

    /// The path after the token, or why the request is refused.
    pub fn admit(&self, request: &Request<Body>) -> Result<String, &'static str> {
        let header = |name| request.headers().get(name).map(|it| it.to_str().unwrap_or_default());
        // Another site can point its own name at this machine, but cannot hide that name.
        let Some(host) = header(HOST).filter(|host| self.is_ours(host)) else {
            return Err("The Host header does not name this server.");
        };
        match header(ORIGIN) {
            Some(origin) if origin.strip_prefix("http://") == Some(host) => {}
            None if request.method() == Method::GET => {}
            _ => return Err("The Origin header does not name this server."),
        }
        let path = request.uri().path().strip_prefix('/').and_then(|path| path.split_once('/'));
        match path {
            Some((token, rest)) if is_same(token, &self.token) => Ok(rest.to_owned()),
            _ => Err("The token is wrong. Use the whole address that `dagp draw` printed."),
        }
    }

    fn is_ours(&self, host: &str) -> bool {
        let (name, port) = host.split_once(':').unwrap_or((host, "80"));
        matches!(name, "127.0.0.1" | "localhost") && port == self.port.to_string()
    }
}

/// Takes as long wherever the two differ.
fn is_same(one: &str, other: &str) -> bool {
    let differences = one.bytes().zip(other.bytes()).fold(0, |all, (a, b)| all | (a ^ b));
    one.len() == other.len() && differences == 0
}
