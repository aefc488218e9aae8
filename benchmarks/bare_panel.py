"""The baseline for the app: an empty Panel page, and one with a button."""

import panel as pn

from hexapla.apps.web.ports import LOOPBACK, free_port


def button_page() -> pn.Column:
    button, output = pn.widgets.Button(label="Press"), pn.pane.HTML("<b>0</b>")
    button.on_click(lambda _: setattr(output, "object", f"<b>{button.clicks}</b>"))
    return pn.Column(button, output)


if __name__ == "__main__":
    port = free_port(0)
    pages = {"empty": lambda: pn.pane.HTML("<b>empty</b>"), "button": button_page}
    server = pn.serve(pages, port=port, address=LOOPBACK, show=False, start=False, verbose=False)
    server.start()
    print(f"http://localhost:{port}/", flush=True)
    server.io_loop.start()
