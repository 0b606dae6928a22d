//! The server of `dagp draw`, over a socket. `web/tests` drives its page in a browser.

mod common;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::Path;
use std::process::Child;

use common::{command, dagp, dagp_with_input};
use dispersive_agp::{Chart, Gallery, Model, Number, Options, conflicts, instance};
use flate2::write::GzEncoder;
use serde_json::{Value, json};

const THREE: &str = "##.##\n#...#\n#####\n#...#\n##.##";
const MOST_BYTES: usize = 8 << 20;

struct Server {
    child: Child,
    port: u16,
    token: String,
}

struct Reply {
    status: u16,
    head: String,
    body: String,
}

impl Server {
    fn start(arguments: &str) -> Self {
        let mut child = command(&format!("draw --no-open {arguments}")).spawn().unwrap();
        let mut line = String::new();
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        let address = line.strip_prefix("http://127.0.0.1:").and_then(|it| it.strip_suffix("/\n"));
        let (port, token) = address.and_then(|it| it.split_once('/')).expect(&line);
        Self { port: port.parse().unwrap(), token: token.to_owned(), child }
    }

    /// In `head`, `{port}` and `{token}` stand for the server's.
    fn send(&self, head: &str, body: &[u8]) -> Reply {
        let head = head.replace("{port}", &self.port.to_string()).replace("{token}", &self.token);
        let head = format!("{head}\nConnection: close\nContent-Length: {}\n\n", body.len());
        let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, self.port)).unwrap();
        stream.write_all(&[head.replace('\n', "\r\n").as_bytes(), body].concat()).unwrap();
        let mut text = String::new();
        stream.read_to_string(&mut text).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").unwrap();
        Reply { status: head[9..12].parse().unwrap(), head: head.to_owned(), body: body.to_owned() }
    }

    fn get(&self, path: &str) -> Reply {
        self.send(&format!("GET /{{token}}/{path} HTTP/1.1\nHost: 127.0.0.1:{{port}}"), b"")
    }

    fn post(&self, name: &str, body: impl AsRef<[u8]>) -> Reply {
        let headers = "Host: 127.0.0.1:{port}\nOrigin: http://127.0.0.1:{port}";
        self.send(&format!("POST /{{token}}/api/{name} HTTP/1.1\n{headers}"), body.as_ref())
    }

    fn call(&self, name: &str, body: Value) -> Value {
        serde_json::from_str(&self.post(name, body.to_string()).body).unwrap()
    }

    fn last_report(&self, started: &Value) -> Value {
        let poll = || self.call("poll", json!({ "job": started["job"], "seen": 1000 }));
        std::iter::repeat_with(poll).find(|report| report["done"] != false).unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

impl Reply {
    #[track_caller]
    fn assert_refused(&self, status: u16, words: &str) {
        assert!(self.status == status && self.body.contains(words), "{}{}", self.head, self.body);
    }
}

#[test]
fn every_request_needs_the_token() {
    let (server, other) = (Server::start(""), Server::start(""));
    assert!(server.token.len() == 32 && server.token != other.token);
    let headers = "HTTP/1.1\nHost: 127.0.0.1:{port}\nOrigin: http://127.0.0.1:{port}";
    for (method, path) in [("GET", ""), ("GET", "main.js"), ("POST", "api/start")] {
        let send = |start: &str| server.send(&format!("{method} {start}{path} {headers}"), b"");
        assert_eq!(send("/{token}/").status, 200);
        let (short, foreign) = (format!("/{}/", &server.token[..31]), format!("/{}/", other.token));
        for start in ["/", "//", "/{token}0/", "/x/{token}/", &short, &foreign] {
            let reply = send(start);
            reply.assert_refused(403, "token");
            assert!(!reply.body.contains(&server.token));
        }
    }
}

#[test]
fn host_and_origin_must_name_the_server() {
    let server = Server::start("");
    let post =
        |headers| server.send(&format!("POST /{{token}}/api/start HTTP/1.1\n{headers}"), b"");
    assert_eq!(post("Host: localhost:{port}\nOrigin: http://localhost:{port}".into()).status, 200);
    for host in ["other.invalid:{port}", "127.0.0.1.invalid:{port}", "127.0.0.1", "127.0.0.1:1"] {
        post(format!("Host: {host}\nOrigin: http://{host}")).assert_refused(403, "Host");
    }
    for origin in ["null", "http://other.invalid", "http://127.0.0.1:1", "https://127.0.0.1:{port}"]
    {
        let headers = format!("Host: 127.0.0.1:{{port}}\nOrigin: {origin}");
        server
            .send(&format!("GET /{{token}}/ HTTP/1.1\n{headers}"), b"")
            .assert_refused(403, "Origin");
        post(headers).assert_refused(403, "Origin");
    }
    post("Host: 127.0.0.1:{port}".into()).assert_refused(403, "Origin");
}

#[cfg(target_os = "linux")]
#[test]
fn it_listens_on_loopback_only() {
    let server = Server::start("");
    let sockets = std::fs::read_to_string("/proc/net/tcp").unwrap();
    let rows = sockets.lines().map(|line| Vec::from_iter(line.split_whitespace()));
    let port = format!(":{:04X}", server.port);
    let listening = rows.filter(|row| row[3] == "0A" && row[1].ends_with(&port));
    let loopback = u32::from_ne_bytes(Ipv4Addr::LOCALHOST.octets());
    assert_eq!(Vec::from_iter(listening.map(|row| row[1])), [format!("{loopback:08X}{port}")]);
}

#[test]
fn it_serves_the_whole_page_under_a_policy_and_no_other_file() {
    let server = Server::start("");
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("web/page").read_dir().unwrap() {
        let path = entry.unwrap().path();
        if path.extension().unwrap() != "ts" {
            let reply = server.get(path.file_name().unwrap().to_str().unwrap());
            assert_eq!(reply.body, std::fs::read_to_string(&path).unwrap(), "{path:?}");
            assert!(reply.head.contains("content-security-policy: default-src 'none'"));
        }
    }
    for path in ["Cargo.toml", "../Cargo.toml", "examples/hook.txt", "examples/../README.md"] {
        server.get(path).assert_refused(404, "no such page");
    }
    assert_eq!(server.post("open", "instances/three.txt").status, 422);
    for example in server.call("start", json!({}))["examples"].as_array().unwrap() {
        let file = server.get(&format!("examples/{}", example.as_str().unwrap())).body;
        assert_eq!(server.post("open", file).status, 200, "{example}");
    }
}

#[test]
fn a_request_is_limited_in_size_and_in_what_it_unpacks_to() {
    let server = Server::start("");
    let long = vec![b'#'; MOST_BYTES + 1];
    server.post("open", &long).assert_refused(413, "at most 8 MiB");
    let mut packed = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed.write_all(&long).unwrap();
    server
        .post("open", packed.finish().unwrap())
        .assert_refused(422, "8388608 bytes once unpacked");
    server.post("open", "P4\n3000 3000\n").assert_refused(422, "8388608 pixels");
    let islands = "#.".repeat(12_501);
    server.post("open", &islands).assert_refused(422, "at most 50000 vertices");
    let question = json!({ "picture": islands }).to_string();
    server.post("solve", question).assert_refused(422, "at most 50000 vertices");
}

#[test]
fn a_bad_request_is_an_error_and_the_server_goes_on() {
    let server = Server::start("");
    let mut stream = TcpStream::connect((Ipv4Addr::LOCALHOST, server.port)).unwrap();
    stream.write_all(b"GET nonsense HTTP/1.1\r\nConnection: close\r\n\r\n").unwrap();
    _ = stream.read_to_end(&mut Vec::new());
    server.post("solve", "{").assert_refused(422, "malformed");
    server.post("open?plan.dxf", "nonsense").assert_refused(422, "DXF");
    server.post("solve", "{}").assert_refused(422, "either");
    server.post("poll", r#"{"job": 7}"#).assert_refused(422, "no longer kept");
    let started = server.call("solve", json!({ "picture": THREE, "gadget": "#A#" }));
    server.post("look", r#"{"job": 1, "vertex": 20}"#).assert_refused(422, "no vertex number 20");
    server
        .post("look", r#"{"job": 1, "vertex": 0, "distance": -1}"#)
        .assert_refused(422, "negative");
    server
        .post("save", r#"{"job": 1, "what": "figure", "format": "pdf"}"#)
        .assert_refused(422, "pdf");
    let report = server.last_report(&started);
    assert_eq!([&report["answer"]["lower"], &report["tableError"]["kind"]], ["3", "input"]);
}

#[test]
fn a_hard_solve_ends_at_the_next_question_or_at_the_time_limit() {
    let hall = json!({ "picture": dagp("generate hall --side 45").stdout });
    let server = Server::start("--time-limit 1e9");
    let first = server.call("solve", hall.clone());
    server.call("solve", json!({ "picture": THREE }));
    assert_eq!(server.last_report(&first)["stopped"], true);
    // Only the last few are kept.
    for _ in 0..10 {
        let report = server.last_report(&server.call("solve", json!({ "picture": THREE })));
        assert_eq!([&report["answer"]["status"], &report["answer"]["lower"]], ["optimal", "3"]);
    }
    assert_eq!(server.last_report(&first)["error"]["kind"], "usage");

    let hasty = Server::start("--time-limit 0.1");
    let report = hasty.last_report(&hasty.call("solve", hall));
    assert!(report["stopped"] == true && report["answer"]["status"] != "optimal", "{report}");
}

#[test]
fn a_file_opens_as_cells_as_a_gadget_or_as_a_polygon() {
    let first = |file| Server::start(file).call("start", json!({}))["document"].take();
    assert_eq!(first("instances/three.txt")["picture"], format!("{THREE}\n"));
    let gadget = first("instances/gadgets/z.txt");
    assert_eq!(gadget["picture"], ".B..\n.###\n...A");
    assert!(gadget["notes"].as_str().unwrap().contains("\nexpect none: best = 4\n"));
    let slanted = first("instances/courtyard.wkt");
    assert!(slanted["euclidean"] == true && slanted["picture"].is_null());
    assert!(slanted["notices"][0].as_str().unwrap().contains("Euclidean model"));
    dagp("draw --no-open missing.txt").assert_refused("missing.txt");
    dagp_with_input("draw --no-open -", "##\n#?").assert_refused("standard input: line 2");
}

#[test]
fn a_port_in_use_is_a_clear_error() {
    let taken = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let port = taken.local_addr().unwrap().port();
    dagp(&format!("draw --no-open --port {port}"))
        .assert_refused(&format!("port {port} is in use"));
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_it_with_no_error() {
    use rustix::process::{Pid, Signal, kill_process};

    let mut server = Server::start("");
    assert_eq!(server.get("").status, 200);
    kill_process(Pid::from_child(&server.child), Signal::INT).unwrap();
    assert_eq!(server.child.wait().unwrap().code(), Some(130));
    let said = std::io::read_to_string(server.child.stderr.take().unwrap()).unwrap();
    assert!(!said.contains("error"), "{said}");
}

#[test]
fn conflicts_are_those_of_the_whole_instance() {
    let options = Options::new();
    for file in ["three", "pinches", "museum"] {
        let cells = Gallery::read(format!("instances/{file}.txt")).unwrap();
        for gallery in [cells.in_model(Model::Euclidean).unwrap(), cells] {
            for distance in [0, 1, 3, 7, 1000] {
                let whole = instance(&gallery, distance, &options).unwrap();
                for (index, &vertex) in whole.vertices.iter().enumerate() {
                    let pairs = whole.conflicts.iter().filter(|pair| pair.contains(&index));
                    let others = pairs.map(|[one, other]| whole.vertices[one + other - index]);
                    let near = conflicts(&gallery, vertex, distance, &options).unwrap();
                    assert_eq!(near, Vec::from_iter(others), "{file}, {vertex}, {distance}");
                }
            }
        }
    }
}

#[test]
fn a_chart_is_in_the_inputs_units_however_far_from_zero() {
    // An L of halves. Its first corner sees it all, and the end of an arm does not.
    let far = 2 * 10_i128.pow(17);
    let ring = [[0, 0], [4, 0], [4, 1], [1, 1], [1, 4], [0, 4]];
    let ring = ring.map(|point| point.map(|at| Number::fraction(far + at, 2).unwrap()));
    let area = |ring: Vec<[f64; 2]>| {
        let walls = ring.iter().zip(ring.iter().cycle().skip(1));
        walls.map(|(from, to)| from[0] * to[1] - from[1] * to[0]).sum::<f64>().abs() / 2.0
    };
    for (model, seen) in [(Model::Orthogonal, 1.0), (Model::Euclidean, 1.0 + 1.0 / 24.0)] {
        let gallery = Gallery::from_rings_in(model, [ring]).unwrap();
        let (chart, all) = (Chart::new(&gallery).unwrap(), Vec::from_iter(gallery.vertices()));
        assert_eq!(chart.point(ring[2]), [2.0, 0.5]);
        assert!((area(chart.view(all[0]).unwrap()) - 1.75).abs() < 1e-9);
        assert!((area(chart.view(all[4]).unwrap()) - seen).abs() < 1e-9);
        let mut path = chart.closest_path(&[all[5], all[3], all[3]]).unwrap();
        path.sort_by(|one, other| one.partial_cmp(other).unwrap());
        path.dedup();
        assert_eq!(path, [[0.5, 0.5], [0.5, 2.0], [2.0, 0.5]]);
    }
}
