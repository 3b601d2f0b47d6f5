import '@fontsource-variable/inter/wght.css';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import './styles/forced-colors.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { keepFocusInPlace } from './components/keep-focus';

keepFocusInPlace();
createApp(App).use(createPinia()).mount('#app');
