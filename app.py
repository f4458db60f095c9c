from shoesched.ui import navigation

navigation.run()
