//! What the page can ask. Nothing here touches a file.

use dispersive_agp::Number;
use oxhttp::model::{Body, Method, Request, StatusCode};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::document::{Document, read_within_limit};
use super::jobs::Jobs;
use super::{assets, report, save};
use crate::exit::{Failure, Kind, Result};

pub struct Site {
    /// Tells the page a reload from a new start of the program.
    pub run: String,
    /// The file on the command line.
    pub first: Option<Document>,
    pub jobs: Jobs,
}

pub struct Reply {
    pub status: StatusCode,
    pub media_type: &'static str,
    pub body: Body,
}

impl Reply {
    pub fn text(status: StatusCode, text: &'static str) -> Self {
        Self { status, media_type: "text/plain; charset=utf-8", body: text.into() }
    }

    fn json(status: StatusCode, value: &impl Serialize) -> Self {
        let body = serde_json::to_vec(value).expect("all keys are strings").into();
        Self { status, media_type: "application/json", body }
    }

    fn failure(status: StatusCode, failure: &Failure) -> Self {
        Self::json(status, &json!({ "error": failure }))
    }
}

#[derive(Deserialize)]
struct Poll {
    job: u64,
    /// The version of the report that the page has.
    #[serde(default)]
    seen: u64,
}

#[derive(Deserialize)]
struct Look {
    job: u64,
    vertex: usize,
    distance: Option<Number>,
}

impl Site {
    pub fn answer(&self, path: &str, request: &mut Request<Body>) -> Reply {
        let query = request.uri().query().unwrap_or_default().to_owned();
        let found = match *request.method() {
            Method::GET => assets::find(path).map(|(media_type, text)| Reply {
                status: StatusCode::OK,
                media_type,
                body: text.into(),
            }),
            Method::POST => match read_within_limit(request.body_mut()) {
                Ok(body) => self.call(path, &query, &body).unwrap_or_else(|failure| {
                    Some(Reply::failure(StatusCode::UNPROCESSABLE_ENTITY, &failure))
                }),
                Err(failure) if failure.kind == Kind::Limit => {
                    Some(Reply::failure(StatusCode::PAYLOAD_TOO_LARGE, &failure))
                }
                Err(failure) => Some(Reply::failure(StatusCode::BAD_REQUEST, &failure)),
            },
            _ => Some(Reply::text(StatusCode::METHOD_NOT_ALLOWED, "Only GET and POST are served.")),
        };
        found.unwrap_or_else(|| Reply::text(StatusCode::NOT_FOUND, "There is no such page."))
    }

    fn call(&self, path: &str, query: &str, body: &[u8]) -> Result<Option<Reply>> {
        let value = match path {
            "api/start" => json!({
                "run": self.run, "document": self.first, "examples": assets::examples(),
            }),
            "api/open" => json!(Document::open(query.to_owned(), body)?),
            "api/solve" => {
                let job = self.jobs.start(parse(body)?)?;
                let shape = report::shape(&job.problem)?;
                json!({ "job": job.id, "shape": shape, "report": job.first_report() })
            }
            "api/poll" => {
                let Poll { job, seen } = parse(body)?;
                self.jobs.find(job)?.report_after(seen)
            }
            "api/stop" => {
                self.jobs.find(parse::<Poll>(body)?.job)?.stop();
                json!({})
            }
            "api/look" => {
                let Look { job, vertex, distance } = parse(body)?;
                report::look(&self.jobs.find(job)?.problem, vertex, distance)?
            }
            "api/save" => {
                let wish: save::Wish = parse(body)?;
                let body = wish.write(&*self.jobs.find(wish.job)?)?.into();
                let media_type = "application/octet-stream";
                return Ok(Some(Reply { status: StatusCode::OK, media_type, body }));
            }
            _ => return Ok(None),
        };
        Ok(Some(Reply::json(StatusCode::OK, &value)))
    }
}

fn parse<T: DeserializeOwned>(body: &[u8]) -> Result<T> {
    serde_json::from_slice(body)
        .map_err(|cause| Failure::new(format_args!("the request is malformed: {cause}")))
}
