"""What each kind of event does to the state. A function gives the amount due on its event, if there is one."""
