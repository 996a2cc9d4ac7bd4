"""From the model to integers: the shared concept DAG, the role hierarchy, and absorption."""
