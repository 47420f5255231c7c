from pathlib import Path

STORED = Path(__file__).parent / "stored"
LESSON = (STORED / "format-1.lesson").read_text(encoding="utf-8")
