"""Scripts and styles: bundled, minified, compressed once and cached."""
