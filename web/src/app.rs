//! The root component. It feeds actions to the reducer, then makes the browser and the workers follow the state.

use gloo_events::EventListener;
use gloo_timers::callback::{Interval, Timeout};
use js_sys::Function;
use parsewalk_lessons::{Export, TABS};
use parsewalk_notation::{Route, decode};
use web_sys::File;
use yew::{Callback, Component, Context, Html, Properties};

use crate::action::{Action, Move, Notice, Overlay};
use crate::address::{self, Address};
use crate::analysis::{Analysis, Progress};
use crate::lane::Lane;
use crate::protocol::{Reply, Request};
use crate::saved::{self, Document, Draft, Shelf};
use crate::state::{Journey, State, Work, agree_but_for, tab_of};
use crate::{browser, files, listeners, view};

/// Drafts up to this size are stored on every key.
const SMALL_DRAFT: usize = 4000;

/// Draws the app in the page's `#app`. `spawn_worker` must return a new `Worker` each time.
pub fn start(spawn_worker: Function) {
    let root = browser::document().get_element_by_id("app").expect("index.html has a place for the app");
    yew::Renderer::<App>::with_root_and_props(root, Props { spawn_worker }).render();
}

/// An action, or something that needs the browser before it can become one.
pub(crate) enum Message {
    Action(Action),
    Progress(Progress),
    AddressChanged,
    Settle,
    Escape,
    ClosePopover,
    OpenFile(File),
    OpenBytes(Vec<u8>),
    Export(Export, Delivery),
    Check(Vec<String>),
    /// Asks for a fresh problem like the one at this route.
    Another(Route),
    Errand(Option<Reply>),
    CancelErrand,
}

impl From<Action> for Message {
    fn from(action: Action) -> Self {
        Self::Action(action)
    }
}

/// What becomes of an export.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Delivery {
    File,
    Png,
}

#[derive(PartialEq, Properties)]
struct Props {
    spawn_worker: Function,
}

struct App {
    state: State,
    send: Callback<Message>,
    analysis: Analysis,
    /// For files and for marking answers, which must neither wait for the lesson nor hold it up.
    errands: Lane,
    errand: Option<Delivery>,
    address: Address,
    /// The link that Share shows.
    link: String,
    draft: Draft,
    settling: Option<Timeout>,
    /// The player's clock, with its period.
    clock: Option<(u32, Interval)>,
    /// Whether the page was opened by a link whose picture is still to come.
    awaits_linked_picture: bool,
    _listeners: Vec<EventListener>,
}

impl Component for App {
    type Message = Message;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let (send, spawn) = (context.link().callback(|message: Message| message), &context.props().spawn_worker);
        let (linked, drafts) = (address::read(), saved::latest_drafts());
        let route = linked.clone().ok().flatten().or_else(|| drafts.first().cloned());
        let mut app = Self {
            state: State::new(route.unwrap_or_else(|| TABS[0].example()), drafts),
            analysis: Analysis::new(spawn, send.reform(Message::Progress)),
            errands: Lane::new(spawn, send.reform(Message::Errand)),
            errand: None,
            address: Address::default(),
            link: String::new(),
            draft: Draft::default(),
            settling: None,
            clock: None,
            awaits_linked_picture: matches!(linked, Ok(Some(_))),
            _listeners: listeners::listen(&send),
            send,
        };
        match linked {
            Ok(Some(_)) => {}
            Ok(None) => {
                app.address.begin();
                app.settle();
            }
            // The damaged link stays in the address bar, where it can be mended.
            Err(message) => app.act(Action::problem(message)),
        }
        app.analysis.show_opening(&mut app.state);
        app.follow();
        app
    }

    fn update(&mut self, _: &Context<Self>, message: Message) -> bool {
        let mut is_visible = true;
        match message {
            Message::Action(action) => {
                // A step shows when its frame comes, so the screen is drawn once for it and not twice.
                let is_step = matches!(action, Action::Move(_)) && !self.state.playing && self.state.work == Work::Done;
                self.act(action);
                is_visible = !is_step || self.state.is_practising();
            }
            Message::Progress(progress) => {
                is_visible = !matches!(progress, Progress::GraceOver);
                self.analysis.take(progress, &mut self.state);
            }
            Message::AddressChanged => match address::read() {
                Ok(Some(route)) => self.act(Action::Arrive(route)),
                Ok(None) => {}
                Err(message) => self.act(Action::problem(message)),
            },
            Message::Settle => {
                let notice = self.state.notice.clone();
                self.settle();
                is_visible = self.state.notice != notice;
            }
            Message::Escape if self.state.overlay.is_some() => self.act(Action::Overlay(None)),
            Message::Escape => self.act(Action::Present(false)),
            Message::ClosePopover => {
                is_visible =
                    self.state.overlay.take_if(|open| matches!(open, Overlay::More | Overlay::Share)).is_some();
            }
            Message::OpenFile(file) => {
                let send = self.send.clone();
                wasm_bindgen_futures::spawn_local(async move {
                    send.emit(
                        files::read(file).await.map_or_else(|why| Action::problem(why).into(), Message::OpenBytes),
                    );
                });
            }
            Message::OpenBytes(bytes) => self.open(bytes),
            Message::Export(export, delivery) => {
                self.run_errand(&Request::Export { route: Route::clone(&self.state.route), export }, delivery);
            }
            Message::Check(answers) => {
                self.run_errand(&Request::Check { route: Route::clone(&self.state.route), answers }, Delivery::File);
            }
            Message::Another(route) => {
                self.run_errand(
                    &Request::Another { route, seed: (js_sys::Math::random() * 1e6) as u64 },
                    Delivery::File,
                );
            }
            Message::Errand(reply) => self.finish_errand(reply),
            Message::CancelErrand => {
                self.errands.stop();
                self.errand = None;
            }
        }
        self.follow();
        // Yew may pause before `rendered`, so the start of work is marked here, and only its end there.
        if !is_visible || self.is_busy() {
            self.mark_busy();
        }
        is_visible
    }

    fn rendered(&mut self, _: &Context<Self>, _: bool) {
        if self.awaits_linked_picture && !self.is_busy() {
            self.awaits_linked_picture = false;
            self.state.shown_picture().inspect(|_| browser::bring_stage_into_sight());
        }
        self.mark_busy();
    }

    fn view(&self, _: &Context<Self>) -> Html {
        let screen =
            view::Screen { state: &self.state, send: &self.send, link: &self.link, has_errand: self.errand.is_some() };
        screen.draw()
    }
}

impl App {
    fn act(&mut self, action: Action) {
        let (before, was_presenting) = (self.state.route.clone(), self.state.presenting);
        // The player waits for its picture, so that no step goes unseen.
        if matches!(action, Action::Move(Move::Tick)) && self.state.work != Work::Done {
            return;
        }
        let journey = self.state.reduce(action);
        let route = self.state.route.clone();
        if let Some(journey) = journey {
            self.keep_draft(&before, &route, journey);
            let delay = self.address.follow(&before, &route, journey);
            if journey == Journey::Stepped && !self.state.playing {
                browser::bring_stage_into_sight();
            }
            let send = self.send.clone();
            self.settling = Some(Timeout::new(delay, move || send.emit(Message::Settle)));
        }
        if matches!(self.state.overlay, Some(Overlay::Share | Overlay::Saved)) {
            self.link = self.address.link(&route);
        }
        if self.state.presenting != was_presenting {
            browser::set_root_attribute("data-presenting", self.state.presenting.then_some(""));
            browser::set_full_screen(self.state.presenting);
        }
    }

    fn keep_draft(&mut self, before: &Route, route: &Route, journey: Journey) {
        if matches!(journey, Journey::Arrived | Journey::Opened) || tab_of(before) != tab_of(route) {
            self.save_draft(before);
            self.draft.close();
        } else if !self.state.is_embedded() && !agree_but_for(&["step"], before, route) {
            self.draft.is_unsaved |=
                journey == Journey::Typed || self.draft.is_begun() || before.source() != route.source();
            if route.source().len() <= SMALL_DRAFT {
                self.save_draft(route);
            }
        }
    }

    fn save_draft(&mut self, route: &Route) {
        if self.draft.is_unsaved
            && let Err(why) = self.draft.save(route, self.address.short_fragment(route))
        {
            self.state.reduce(Action::problem(why));
        }
    }

    fn settle(&mut self) {
        let route = self.state.route.clone();
        self.address.settle(&route);
        self.save_draft(&route);
    }

    fn is_busy(&self) -> bool {
        matches!(self.state.work, Work::Busy | Work::Slow) || self.errand.is_some()
    }

    fn mark_busy(&self) {
        if let Ok(Some(main)) = browser::document().query_selector("main") {
            let _ = main.set_attribute("aria-busy", if self.is_busy() { "true" } else { "false" });
        }
    }

    fn follow(&mut self) {
        self.analysis.follow(&mut self.state);
        let period = self.state.playing.then_some(self.state.speed().1);
        if period != self.clock.as_ref().map(|(period, _)| *period) {
            let send = self.send.clone();
            let tick = move || send.emit(Action::Move(Move::Tick).into());
            self.clock = period.map(|period| (period, Interval::new(period, tick)));
        }
    }

    fn open(&mut self, bytes: Vec<u8>) {
        let text = decode(&bytes).unwrap_or_default();
        let is_link = text.starts_with("http") && !text.trim().contains(char::is_whitespace);
        let opened = if Document::is_one(&text) {
            Document::read(&text).and_then(|document| import(&document))
        } else if is_link && let Some(route) = address::parse(&text).transpose() {
            route
        } else {
            let mut current = Route::new(&self.state.route.view);
            self.state.route.get("method").inspect(|&method| current.set("method", method));
            return self.run_errand(&Request::Open { bytes, current }, Delivery::File);
        };
        self.act(opened.map_or_else(Action::problem, Action::Open));
    }

    fn run_errand(&mut self, request: &Request, delivery: Delivery) {
        if self.errand.replace(delivery).is_some() {
            self.errands.stop();
        }
        self.errands.send(request);
    }

    fn finish_errand(&mut self, reply: Option<Reply>) {
        self.errands.stop();
        let delivery = self.errand.take();
        match reply {
            Some(Reply::Opened(route, warnings)) => {
                self.act(Action::Open(route));
                if !warnings.is_empty() {
                    let messages: Vec<String> = warnings.into_iter().take(3).map(|warning| warning.message).collect();
                    self.act(Action::Notify(Some(Notice::Remark(messages.join(" ")))));
                }
            }
            Some(Reply::Exported(download)) => {
                let send = self.send.clone();
                wasm_bindgen_futures::spawn_local(async move {
                    let delivered = match delivery {
                        Some(Delivery::Png) => {
                            files::download_png(&download.name.replace(".svg", ".png"), &download.text).await
                        }
                        _ => browser::download_text(&download.name, &download.text),
                    };
                    if delivered.is_err() {
                        send.emit(Action::problem("The browser could not make this file. It may be too large.").into());
                    }
                });
            }
            Some(Reply::Checked(route, feedback)) if route == *self.state.route => self.act(Action::Mark(feedback)),
            Some(Reply::Checked(..)) => {}
            Some(Reply::Refused(diagnostic)) => self.act(Action::problem(diagnostic.message)),
            _ => self.act(Action::problem("That work stopped unexpectedly. It may be too large.")),
        }
    }
}

/// Adds the document to the saved ones, unless it is there already. It opens even where it cannot be stored.
fn import(document: &Document) -> Result<Route, String> {
    let route = document.route()?;
    if Shelf::Documents.list().iter().all(|(_, other)| other != document) {
        let _ = saved::store(&Shelf::Documents.fresh_key(), document);
    }
    Ok(route)
}
