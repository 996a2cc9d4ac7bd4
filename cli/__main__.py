"""`python -m dlreasoner_cli`, for where the script is not on the path."""

from .main import run

if __name__ == "__main__":
    run()
