// Runs before the first paint, so that a chosen theme never flashes the other.
try {
  const theme = localStorage.getItem("parsewalk.theme");
  if (theme) document.documentElement.dataset.theme = theme;
} catch {
  // Without storage the system's theme holds.
}
