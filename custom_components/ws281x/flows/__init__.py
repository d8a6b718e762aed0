"""The steps and forms that config_flow.py puts together."""
