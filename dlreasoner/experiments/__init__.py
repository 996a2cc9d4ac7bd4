"""The experiments behind `dlreasoner compare`. Their interface is that command and the files that it writes.

An experiment hands `runs.Run`s to a `sweep.Sweep`, and turns the outcomes into a `report.Report`.
"""
