// Uses the page as a reader would, and replaces it with what was seen.
const seen = [];
const status = () => (draw(), byId("status").textContent.split(";")[0]);
function send(Kind, type, gene, more) {
  const corner = canvas.getBoundingClientRect();
  canvas.dispatchEvent(new Kind(type, { clientX: corner.left + xOf(0.5), clientY: corner.top + yOf(gene + 0.5), bubbles: true, ...more }));
}
function dragOver(from, to, more) {
  send(PointerEvent, "pointerdown", from, more);
  send(PointerEvent, "pointermove", to, more);
  send(PointerEvent, "pointerup", to, more);
}

seen.push(status());
send(WheelEvent, "wheel", 10000, { deltaY: -300 });
seen.push(`zoomed ${status() !== seen[0]}`);

byId("search").value = "</SCRIPT";
byId("search").dispatchEvent(new Event("input"));
seen.push(status());
send(PointerEvent, "pointermove", 12345);
seen.push(byId("tip").textContent.replaceAll("\n", " / "));

dragOver(12344, 12346, { shiftKey: true });
seen.push(byId("selection").value.replaceAll("\n", " / "));
let copied;
navigator.clipboard.writeText = async (text) => (copied = text);
byId("copy").click();
seen.push(`copied ${copied === byId("selection").value}`);

dragOver(12350, 12340);
seen.push(status());
document.body.textContent = `SEEN:${seen.join("|")}:END`;
