"""Selection of right-angle gearboxes that mount on their shafts."""
