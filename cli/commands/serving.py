"""serve."""

from contextlib import suppress
from typing import Annotated

import typer

from cli import output
from cli.session import Session, attending
from cli.web.shelf import NO_LEDGER
from ledger.wording import tr

app = typer.Typer()


@app.command()
@attending
def serve(
    session: Session,
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, metavar="N", help="0 picks a free one. Default: 8620, if it is free."),
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Open the ledger in your browser, for you alone. Ctrl-C stops it.

    Example: ledger serve --port 0
    """
    import webbrowser
    from threading import Thread

    from cli.web.server import Server
    from cli.web.shelf import Shelf

    shelf = Shelf(session.location, named=bool(session.named), actor=session.actor)
    with Server(shelf, session.say.code, port) as server, suppress(KeyboardInterrupt):
        output.write_lines(server.address)
        with shelf.desk() as desk:
            if desk.kind != "stored":
                output.warn(session.say(NO_LEDGER[desk.kind], ledger=shelf.name))
        output.warn(tr("Open that address in your browser, and give it to nobody. Ctrl-C stops the workbench."))
        if not no_browser:
            # A browser that runs in the terminal would not return until it was closed.
            Thread(target=webbrowser.open, args=[server.address_for_once], daemon=True).start()
        server.run()
