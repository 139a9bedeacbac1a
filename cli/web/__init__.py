"""The browser workbench: the commands' answers and views, as pages. It holds no rule."""
