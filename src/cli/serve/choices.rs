//! The parameters `options` and `hammer`.

use std::num::NonZeroUsize;
use std::time::Duration;

use planish::{Hammer, Method, Options};
use serde::Deserialize;
use serde_json::{Map, Value};

use super::rpc::Refusal;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "an object")]
pub(super) struct Choices {
    timeout: Option<f64>,
    memory: Option<NonZeroUsize>,
    jobs: Option<NonZeroUsize>,
    method: Option<String>,
    type_enc: Option<String>,
    lambda: Option<String>,
    ext: bool,
    instantiate: Option<bool>,
    undefined: Option<bool>,
}

impl Choices {
    pub(super) fn timeout(&self) -> Result<Duration, Refusal> {
        Duration::try_from_secs_f64(self.timeout.unwrap_or(10.0))
            .map_err(|_| Refusal::at("options.timeout", "expected a number of seconds, such as 10 or 0.5"))
    }

    pub(super) fn options(&self) -> Result<Options, Refusal> {
        let mut options = Options::new().jobs(self.jobs.map_or(1, NonZeroUsize::get));
        options = options.instantiate(self.instantiate != Some(false)).undefined(self.undefined != Some(false));
        if let Some(megabytes) = self.memory {
            options = options.memory(megabytes.get().saturating_mul(1 << 20));
        }
        if let Some(name) = &self.method {
            let method: Method = name.parse().map_err(|error| Refusal::of_error("options.method", &error))?;
            if method != Method::Metis && (self.type_enc.is_some() || self.lambda.is_some() || self.ext) {
                return Err(Refusal::at("options", "`type_enc`, `lambda` and `ext` go with the method `metis` only"));
            }
            options = options.method(method);
        }
        if let Some(name) = &self.type_enc {
            options = options.type_enc(name).map_err(|error| Refusal::of_error("options.type_enc", &error))?;
        }
        if let Some(name) = &self.lambda {
            options = options.lambda(name).map_err(|error| Refusal::of_error("options.lambda", &error))?;
        }
        Ok(if self.ext { options.ext() } else { options })
    }
}

/// The hammer with `settings`, which are named as in Sledgehammer.
pub(super) fn hammer(settings: &Map<String, Value>) -> Result<Hammer, Refusal> {
    settings.iter().try_fold(Hammer::new(), |hammer, (name, value)| {
        let wrong = |error| Refusal::at(format!("hammer.{name}"), error);
        Ok(match name.as_str() {
            "del" => {
                Vec::<String>::deserialize(value).map_err(wrong)?.iter().fold(hammer, |it, fact| it.del_fact(fact))
            }
            "mash_state" => hammer.mash_state(String::deserialize(value).map_err(wrong)?),
            _ => {
                let text = value.as_str().map_or_else(|| value.to_string(), String::from);
                hammer.set(name, &text).map_err(|error| Refusal::of_error("hammer", &error))?
            }
        })
    })
}
