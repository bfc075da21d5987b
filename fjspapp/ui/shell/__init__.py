"""The main window: menus, files, themes, and keeping the work safe."""
