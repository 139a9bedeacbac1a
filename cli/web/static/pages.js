// Every page is whole as the server sends it. Scripts only spare the reload.

export async function fetchPage(address, options) {
  const lost = document.getElementById("lost");
  try {
    const response = await fetch(address, options);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    lost.hidden = true;
    return { page, ok: response.ok };
  } catch {
    lost.hidden = false;
    return null;
  }
}
