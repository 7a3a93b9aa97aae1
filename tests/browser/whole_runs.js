// Streamlit redraws the whole page for every few messages, which on a busy machine is most of a test's work.
// So a run's messages arrive together, as they do over a slow line. A long run shows its progress once a second.
{
  const SCRIPT_FINISHED = 48; // the tag of that field of a ForwardMsg, which its status follows
  const { addEventListener, send } = WebSocket.prototype;
  const held = (window.heldMessages = []);
  let isRunning, timer;

  WebSocket.prototype.send = function (request) {
    isRunning = true;
    send.call(this, request);
  };

  WebSocket.prototype.addEventListener = function (kind, listener, ...options) {
    const hold = event => {
      const [tag, status] = new Uint8Array(event.data).slice(-2);
      if (tag === SCRIPT_FINISHED && (status === 0 || status === 3)) isRunning = false;
      if (held.push(event) === 1 || !isRunning) {
        clearTimeout(timer);
        timer = setTimeout(() => held.splice(0).forEach(listener), isRunning ? 1000 : 30);
      }
    };
    addEventListener.call(this, kind, kind === "message" ? hold : listener, ...options);
  };
}
