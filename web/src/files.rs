//! Files coming in, and pictures going out.

use js_sys::Uint8Array;
use parsewalk_notation::SOURCE_LIMIT;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{CanvasRenderingContext2d, File, HtmlCanvasElement, HtmlImageElement, Response, Url};

use crate::browser::{document, download_url, text_url, window};

/// Pixels to a unit of layout, enough for print.
const SHARPNESS: f64 = 3.0;
/// The most pixels, in all and along one side, that every browser gives a canvas.
const LARGEST_CANVAS: (f64, f64) = (16e6, 16_000.0);

pub(crate) async fn read(file: File) -> Result<Vec<u8>, String> {
    // UTF-16 and saved links take more room than the text that they hold; the reader applies the exact limit.
    if file.size() > 4.0 * SOURCE_LIMIT as f64 {
        return Err(format!("`{}` is larger than the limit of 2 MB.", file.name()));
    }
    let buffer = JsFuture::from(file.array_buffer()).await;
    Ok(Uint8Array::new(&buffer.map_err(|_| format!("`{}` could not be read.", file.name()))?).to_vec())
}

pub(crate) async fn download_png(name: &str, svg: &str) -> Result<(), JsValue> {
    // An SVG image may load nothing, so the fonts go inside it.
    let faces = font_face("fonts/mono.woff2", 400).await? + &font_face("fonts/mono-bold.woff2", 700).await?;
    let url = text_url(&svg.replacen("<title>", &format!("<style>{faces}</style><title>"), 1), "image/svg+xml")?;
    let image = HtmlImageElement::new()?;
    image.set_src(&url);
    let decoded = JsFuture::from(image.decode()).await;
    Url::revoke_object_url(&url)?;
    decoded?;

    let (width, height) = (f64::from(image.natural_width()), f64::from(image.natural_height()));
    let scale = SHARPNESS.min((LARGEST_CANVAS.0 / (width * height)).sqrt()).min(LARGEST_CANVAS.1 / width.max(height));
    let canvas: HtmlCanvasElement = document().create_element("canvas")?.unchecked_into();
    canvas.set_width((width * scale) as u32);
    canvas.set_height((height * scale) as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d")?.ok_or(JsValue::NULL)?.unchecked_into();
    context.scale(scale, scale)?;
    context.set_fill_style_str("white");
    context.fill_rect(0.0, 0.0, width, height);
    context.draw_image_with_html_image_element(&image, 0.0, 0.0)?;
    download_url(name, canvas.to_data_url()?)
}

async fn font_face(path: &str, weight: u32) -> Result<String, JsValue> {
    let response: Response = JsFuture::from(window().fetch_with_str(path)).await?.unchecked_into();
    let bytes = Uint8Array::new(&JsFuture::from(response.array_buffer()?).await?).to_vec();
    let encoded = window().btoa(&bytes.into_iter().map(char::from).collect::<String>())?;
    Ok(format!(
        "@font-face{{font-family:'JetBrains Mono';font-weight:{weight};src:url(data:font/woff2;base64,{encoded})}}"
    ))
}
