// The console's model.
